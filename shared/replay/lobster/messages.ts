import { START_OF_DAY } from '../../market/calendar.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Happening } from '../flow.ts';
import { CellError, priceIn, quoted, timeIn, wholeNumber } from './cells.ts';
import type { Header } from './table.ts';

/** A message's columns in LOBSTER's order, with the names that people give them. */
const COLUMNS = [
  /^(time|seconds?|secs?$|ts$)/,
  /^(event|message|msg|order)?type$|^event$/,
  /^(order)?(id|ref|reference|number)$|^order$/,
  /^(order)?(size|shares|qty|quantity|volume)$/,
  /^(order)?(price|px$)/,
  /^(trade|order)?(direction|dir|side)$/,
];
/** Some of LOBSTER's files have a seventh column, for the market participant. */
const WIDEST = COLUMNS.length + 1;

/** Where each column stands: where a header names them all, or else in LOBSTER's order. */
export function columnsOf(header: Header | null): { places: number[]; widest: number } {
  const names = header?.cells.map((cell) => cell.toLowerCase().replace(/\(.*\)|[^a-z]/g, '')) ?? [];
  const places = COLUMNS.map((pattern) => names.findIndex((name) => pattern.test(name)));
  if (!places.includes(-1)) return { places, widest: Math.max(names.length, WIDEST) };
  const skipped = header?.indexColumns ?? 0;
  const moved = places.findIndex((place, index) => place !== -1 && place !== index + skipped);
  if (moved !== -1) {
    throw new CellError(
      'the header moves some columns and does not name them all: time, type, order id, size, price, direction',
    );
  }
  return { places: COLUMNS.map((_, index) => index + skipped), widest: WIDEST + skipped };
}

function positive(name: string, value: number): number {
  if (value <= 0) throw new CellError(`the ${name} is ${value}; it must be more than zero`);
  return value;
}

function happening([
  ,
  typeCell = '',
  idCell = '',
  sizeCell = '',
  priceCell = '',
  sideCell = '',
]: string[]): Happening {
  const type = wholeNumber('type', typeCell);
  const id = String(wholeNumber('order id', idCell));
  const size = wholeNumber('size', sizeCell);
  const price = priceIn(priceCell);
  const direction = wholeNumber('direction', sideCell, '1 (buy) or -1 (sell)');
  if (type < 1 || type > 7) throw new CellError(`the type is ${type}; LOBSTER's types are 1 to 7`);
  // In a halt message the price is a code: -1 halted, 0 quoting, 1 trading.
  if (type === 7) return { kind: price === 1 ? 'resume' : 'halt' };
  if (type === 6) return size > 0 && price > 0 ? { kind: 'cross', qty: size, price } : { kind: 'other' };

  const qty = positive('size', size);
  positive('price', price);
  if (Math.abs(direction) !== 1)
    throw new CellError(`the direction is ${direction}, not 1 (buy) or -1 (sell)`);
  if (type === 1) return { kind: 'add', id, side: direction === 1 ? 'buy' : 'sell', qty, price };
  if (type === 2) return { kind: 'reduce', id, qty };
  if (type === 3) return { kind: 'delete', id };
  return type === 4 ? { kind: 'execute', id, qty, price } : { kind: 'hidden', qty, price };
}

export function messageIn(
  cells: string[],
  { places, widest }: ReturnType<typeof columnsOf>,
): { time: MarketTime; what: Happening } {
  if (cells.length < COLUMNS.length || cells.length > widest) {
    const hint =
      cells.length > widest && cells.length % 4 === 0 ? '; an orderbook file goes after --book' : '';
    throw new CellError(
      `a LOBSTER message has 6 columns (time, type, order id, size, price, direction), and this row has ${cells.length}${hint}`,
    );
  }
  const ordered = places.map((place) => cells[place] ?? '');
  const [timeCell = ''] = ordered;
  const time = timeIn(timeCell);
  if (time < START_OF_DAY)
    throw new CellError(
      `the time is ${quoted(timeCell)}, which is before Nasdaq's day starts at 04:00 (14400 seconds)`,
    );
  return { time, what: happening(ordered) };
}
