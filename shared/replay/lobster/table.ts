import { parse } from 'csv-parse/sync';
import { encodingOf, InputError } from '../../market/input.ts';

/** An orderbook row of 200 levels has about 6,000. */
export const MAX_LINE_LENGTH = 65_536;
export const MAX_TITLE_ROWS = 50;

const SEPARATORS = ['\t', ';', '|', ','];
/** Fewer numbers than this make a row a title or a header. With more, it is data, and its faults are reported. */
const NUMBERS_IN_DATA = 2;

export interface Row {
  line: number;
  cells: string[];
}

export interface Header extends Row {
  /** How many columns on the left hold a data frame's index. */
  indexColumns: number;
}

async function* linesOf(chunks: AsyncIterable<Buffer>): AsyncGenerator<string[]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  for await (const chunk of chunks) {
    decoder ??= new TextDecoder(encodingOf(chunk));
    // A return at the very end may be part of a CRLF, or of the CRCRLF that a second conversion leaves.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r{0,2}\n|\r(?!\r?$)/);
    rest = lines.pop() ?? '';
    if (rest.length > MAX_LINE_LENGTH) lines.push(rest);
    yield lines;
  }
  yield [rest + (decoder?.decode() ?? '')];
}

function separatorOf(text: string): string {
  const unquoted = text.replace(/"[^"]*"/g, '').trim();
  return (
    SEPARATORS.find((separator) => unquoted.split(separator).length > 3) ??
    (unquoted.includes(',') ? ',' : ' ')
  );
}

function split(text: string, delimiter: string): string[] {
  if (delimiter === ' ') return text.trim().split(/\s+/);
  const options = { delimiter, relax_quotes: true, trim: true };
  const cells = text.includes('"') ? (parse(text, options)[0] ?? []) : text.split(delimiter);
  for (let index = 0; index < cells.length; index++) cells[index] = (cells[index] as string).trim();
  while (cells.at(-1) === '') cells.pop();
  return cells;
}

/** A data frame with no column names is saved with their numbers as a header. */
function numbersColumns(cells: string[]): boolean {
  const named = cells[0] === '' ? cells.slice(1) : cells;
  return named.every((cell, index) => cell === String(index));
}

function isData(cells: string[], delimiter: string): boolean {
  const numbers = cells.filter((cell) => /^[-+−]?\d[\d.,\s']*(e[-+]?\d+)?$/i.test(cell)).length;
  // Spaces also part the words of a title, which may hold a number or two.
  return numbers >= (delimiter === ' ' ? 2 * NUMBERS_IN_DATA : NUMBERS_IN_DATA) && !numbersColumns(cells);
}

/** The rows of numbers in a text file, however it was saved: any encoding, line end or separator, under any titles. */
export class Table {
  /** The last row above the data that is as wide as the data. */
  header: Header | null = null;
  private delimiter: string | null = null;
  private readonly titles: Row[] = [];
  /** Columns that have neither a name nor a first value. */
  private spacers = new Set<number>();
  private line = 0;

  constructor(readonly file: string) {}

  async *read(chunks: AsyncIterable<Buffer>): AsyncGenerator<Row[]> {
    for await (const lines of linesOf(chunks)) yield lines.flatMap((text) => this.rowOf(text) ?? []);
  }

  fault(problem: string, line: number): InputError {
    return new InputError(problem, { file: this.file, line });
  }

  private rowOf(text: string): Row | null {
    const line = ++this.line;
    if (text.length > MAX_LINE_LENGTH)
      throw this.fault(`a line may have at most ${MAX_LINE_LENGTH} characters`, line);
    // DOS ends a file with 0x1a, and pasted text may keep its code fence.
    if (/^[\s,;|"]*$|^```\w*$/.test(text.replace('\x1a', ''))) return null;
    const delimiter = this.delimiter ?? separatorOf(text);
    let cells: string[];
    try {
      cells = split(text, delimiter);
    } catch {
      throw this.fault('a quotation mark is not closed, or stands inside a value', line);
    }
    if (this.delimiter !== null) return { line, cells: this.withoutSpacers(cells) };
    if (!isData(cells, delimiter)) {
      if (this.titles.push({ line, cells }) <= MAX_TITLE_ROWS) return null;
      throw this.fault(
        `there is no row of numbers in the first ${MAX_TITLE_ROWS}: this is not a LOBSTER file`,
        line,
      );
    }
    this.delimiter = delimiter;
    const names = this.titles.findLast((title) => title.cells.length >= cells.length);
    this.spacers = new Set(
      cells.flatMap((cell, index) => (cell === '' && !names?.cells[index] ? index : [])),
    );
    if (names) {
      const named = this.withoutSpacers(names.cells);
      this.header = { line: names.line, cells: named, indexColumns: named.findIndex((cell) => cell !== '') };
    }
    return { line, cells: this.withoutSpacers(cells) };
  }

  private withoutSpacers(cells: string[]): string[] {
    const { spacers } = this;
    return spacers.size === 0 ? cells : cells.filter((cell, index) => cell !== '' || !spacers.has(index));
  }
}
