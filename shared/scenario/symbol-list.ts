import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../market/input.ts';
import type { Listing, PilotGroup } from '../market/security.ts';
import { LIMITS } from './limits.ts';
import type { ListedSymbol, SymbolList } from './head.ts';
import { decodeText, grouped, quoted } from './text.ts';

const DELIMITERS = ['|', '\t', ';', ','];
/** Title rows may stand above the header. */
const HEADER_WITHIN = 50;
const MOST_LINES_IN_ROW = 5;
const TRAILER = /^(END_FILE|File Creation Time)/i;
const GROUPS = new Map<string, PilotGroup>([
  ['C', 'control'],
  ['G1', 'G1'],
  ['G2', 'G2'],
  ['G3', 'G3'],
]);

/** One of the published files. Column names are given as `columnName` leaves them. */
interface Layout {
  /** The first is always there; the others are other spellings of the symbol. */
  symbols: string[];
  required: string[];
  read(cell: (column: string) => string): ListedSymbol | string;
}

const listingOn = (exchange: string): Listing => (exchange === 'Q' ? 'nasdaq' : 'other');

const LAYOUTS: Layout[] = [
  {
    symbols: ['tickersymbol'],
    required: ['listingexchange', 'ticksizepilotprogramgroup'],
    read(cell) {
      const [exchange, code] = [cell('listingexchange'), cell('ticksizepilotprogramgroup')];
      const group = GROUPS.get(code);
      if (!group) return `the group is ${quoted(code)}, not C, G1, G2 or G3`;
      if (!/^[A-Z]$/.test(exchange)) return `the listing exchange is ${quoted(exchange)}, not one letter`;
      return { group, listing: listingOn(exchange) };
    },
  },
  {
    symbols: ['actsymbol', 'cqssymbol', 'nasdaqsymbol'],
    required: ['exchange'],
    read: () => ({ listing: 'other' }),
  },
  {
    symbols: ['symbol', 'cqssymbol', 'nasdaqsymbol'],
    required: ['nasdaqtraded', 'listingexchange'],
    read: (cell) => ({ listing: listingOn(cell('listingexchange')) }),
  },
  { symbols: ['symbol'], required: ['marketcategory'], read: () => ({ listing: 'nasdaq' }) },
];

const columnName = (cell: string): string => cell.toLowerCase().replace(/[^a-z]/g, '');

function findHeader(lines: string[]) {
  for (const [index, line] of lines.entries())
    for (const delimiter of DELIMITERS) {
      const titles = line.split(delimiter, 200);
      const columns = titles.map(columnName);
      const layout = LAYOUTS.find(({ symbols, required }) =>
        [symbols[0] as string, ...required].every((name) => columns.includes(name)),
      );
      if (layout) return { index, delimiter, titles, columns, layout };
    }
  return null;
}

function cellsOf(line: string, delimiter: string): string[] {
  if (!line.includes('"')) return line.split(delimiter);
  try {
    return (parse(line, { delimiter, relax_quotes: true, ltrim: delimiter !== '\t' })[0] as string[]) ?? [];
  } catch (error) {
    // The published files quote nothing, so a lone quote in one is part of a name.
    if (error instanceof CsvError) return line.split(delimiter);
    throw error;
  }
}

/**
 * A spreadsheet that opens a file of bars as CSV keeps each row in one cell, cut at any comma in a name. It saves
 * that with quotes around the cell, or with empty cells after it.
 */
function unwrapper(header: string): (line: string) => string {
  if (!header.includes('|')) return (line) => line;
  const padding = /[,;\t]$/.exec(header)?.[0];
  const outer = padding ?? ',';
  return (line) => {
    if (!padding && !/^"[^"]*\|/.test(line)) return line;
    const cells = cellsOf(line, outer);
    return cells.slice(0, cells.findLastIndex(Boolean) + 1).join(outer);
  };
}

/** Reads FINRA's list of Pilot securities or a Nasdaq symbol directory, as published or as a spreadsheet saves it. */
export function readSymbolList(source: string | Uint8Array, file?: string): SymbolList {
  const text = decodeText(source);
  const top = text.split('\n', HEADER_WITHIN);
  const header = findHeader(top);
  if (!header) {
    const problem = text.startsWith('PK\x03\x04')
      ? 'this is a workbook or an archive; save the sheet as CSV'
      : "found no header of FINRA's pilot list (Ticker_Symbol, Listing_Exchange, Tick_Size_Pilot_Program_Group) " +
        'or of a Nasdaq directory (Symbol, Market Category; or ACT Symbol, Exchange)';
    throw new InputError(problem, { file, line: 1 });
  }
  const { delimiter, titles, columns, layout } = header;
  const unwrap = unwrapper(top[header.index] as string);
  const needed =
    1 + Math.max(...[layout.symbols[0] as string, ...layout.required].map((name) => columns.indexOf(name)));

  const openCell = new RegExp(`[${delimiter}]"(?:[^"${delimiter === '|' ? '|' : ''}]|"")*$`);
  const isOpen = (line: string): boolean =>
    line.length < 1000 && line.split('"').length % 2 === 0 && openCell.test(line);

  const list = new Map<string, ListedSymbol>();
  const aliases = new Map<string, ListedSymbol>();
  // Lines are cut one by one, since a spreadsheet may save a million empty ones.
  let [start, number, rows] = [0, 0, 0];
  function nextLine(): string {
    const from = start;
    start = text.indexOf('\n', from) + 1 || text.length + 1;
    number++;
    if (start - 1 - from <= LIMITS.symbolListLineLength) return text.slice(from, start - 1);
    const problem = `a line may have at most ${grouped(LIMITS.symbolListLineLength)} characters`;
    throw new InputError(problem, { file, line: number });
  }
  while (number <= header.index) nextLine();
  while (start < text.length) {
    let line = nextLine();
    if (line === '') continue;
    const place = { file, line: number };
    // A spreadsheet's quoted cell may hold line breaks.
    for (let more = 0; more < MOST_LINES_IN_ROW && isOpen(line); more++) line += ` ${nextLine()}`;
    if (/^[\s|,;"]*$|^(#|```)/.test(line)) continue;
    if (++rows > LIMITS.symbolListRows)
      throw new InputError(`a symbol list may have at most ${grouped(LIMITS.symbolListRows)} rows`, place);
    const cells = cellsOf(unwrap(line), delimiter).map((cell) => cell.trim());
    const raw = (column: string): string => cells[columns.indexOf(column)] ?? '';
    // A spreadsheet may guard text as ="0123" or '0123.
    const cell = (column: string): string =>
      raw(column)
        .replace(/^="(.*)"$|^'/, '$1')
        .toUpperCase();
    const [symbol = '', ...spellings] = layout.symbols.map(cell);
    if (cells.some((each) => TRAILER.test(each)) || columnName(symbol) === layout.symbols[0]) continue;
    const empty = layout.required.find((column) => cell(column) === '');
    if (empty && /^TOTALS?$/.test(symbol)) continue;

    if (cells.length < needed || cells.slice(columns.length).some(Boolean))
      throw new InputError(`this row has ${cells.length} cells, but the header has ${columns.length}`, place);
    if (symbol === '') throw new InputError('this row has no symbol', place);
    if (empty)
      throw new InputError(`this row has nothing under ${quoted(titles[columns.indexOf(empty)])}`, place);
    const row = layout.read(cell);
    if (typeof row === 'string') throw new InputError(row, place);
    const earlier = list.get(symbol);
    if (earlier && (earlier.group !== row.group || earlier.listing !== row.listing))
      throw new InputError(`${quoted(symbol)} is listed again, with another group or exchange`, place);
    list.set(symbol, row);
    // In the CQS spelling a small letter is a suffix: AAp is a preferred share of AA, and not the stock AAP.
    layout.symbols.slice(1).forEach((column, at) => {
      if (raw(column) !== '' && raw(column) === spellings[at]) aliases.set(raw(column), row);
    });
  }
  if (list.size === 0)
    throw new InputError('there are no rows under the header', { file, line: header.index + 1 });
  return new Map([...aliases, ...list]);
}
