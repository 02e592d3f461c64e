const linesOf = (text) => text.trimEnd().split(/\r?\n/);
const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;

/** Saves rows as a spreadsheet does: all of one width, quoted where needed, with CRLF. */
function sheet(rows, delimiter, quoteAll = false) {
  const width = Math.max(...rows.map((row) => row.length));
  const cellOf = (cell = '') =>
    quoteAll || cell.includes(delimiter) || /["\n]/.test(cell) ? quote(cell) : cell;
  return rows
    .map((row) => `${Array.from({ length: width }, (_, n) => cellOf(row[n])).join(delimiter)}\r\n`)
    .join('');
}

const rowsOf = (text, delimiter = '|') => linesOf(text).map((line) => line.split(delimiter));

/** The ways in which a published list, split by bars, comes back from a spreadsheet. */
export const RESAVED = {
  'as CSV': (text) => sheet(rowsOf(text), ','),
  'as UTF-8 CSV with a mark': (text) => Buffer.from(`\ufeff${sheet(rowsOf(text), ',')}`),
  'with every cell quoted': (text) => sheet(rowsOf(text), ',', true),
  'with semicolons and a sep line': (text) => `sep=;\r\n${sheet(rowsOf(text), ';')}`,
  'as Unicode text': (text) => Buffer.from(`\ufeff${sheet(rowsOf(text), '\t')}`, 'utf16le'),
  'under a title, with empty rows': (text) => sheet([['Our list'], [], ...rowsOf(text), []], ','),
  'with a column of notes in front': (text) =>
    sheet(
      rowsOf(text).map((row) => ['note', ...row]),
      ',',
    ),
  'with a line break in a name': (text) =>
    sheet(
      rowsOf(text).map((row, n) => (n === 1 ? row.with(1, 'Two\nlines') : row)),
      ',',
    ),
  'with a total': (text) => sheet([...rowsOf(text), ['Total']], ','),
  'with its dates respelled': (text) => sheet(rowsOf(text.replaceAll('20160906', '9/6/2016')), ','),
  'in one column': (text) =>
    sheet(
      linesOf(text).map((line) => [line]),
      ',',
      true,
    ),
  'in one column, quoted where needed': (text) =>
    sheet(
      linesOf(text).map((line) => [line]),
      ',',
    ),
  'cut at its commas': (text) => sheet(rowsOf(text, ','), ','),
};
