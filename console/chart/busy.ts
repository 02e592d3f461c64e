import { lastIn } from '../model/search.ts';
import type { Period } from '../model/periods.ts';
import type { Span } from './lens.ts';
import { LINES, type Columns, type Layer } from './lines.ts';

/** A stretch of trading is busy if it has this many rows of the chart: a sale is one, and a new quote two. */
const BUSY_ROWS = 40;
const MAX_SAMPLES = 1_000;
const MAX_RANGES = 3;
/** The share left out at each end, so that the run into a band does not count. */
const TAIL = 0.05;
const PADDING = 0.25;

function rangeOf(columns: Columns, [first, last]: Span, hidden: Set<Layer>): Span[] {
  const stride = Math.ceil((last - first) / MAX_SAMPLES);
  const prices: number[] = [];
  columns.values.forEach((column, line) => {
    const layer = LINES[line]?.layer ?? 'Trades';
    if (hidden.has(layer) || (layer !== 'Trades' && layer !== 'NBBO')) return;
    for (let row = first; row <= last; row += stride) prices.push(column[row] ?? NaN);
  });
  const sorted = Float64Array.from(prices.filter(Number.isFinite)).sort();
  const tail = Math.floor(sorted.length * TAIL);
  const [low = 0, high = 0] = [sorted[tail], sorted.at(-1 - tail)];
  return high > low ? [[low - (high - low) * PADDING, high + (high - low) * PADDING]] : [];
}

/** The prices among which the busiest stretches of trading moved, within these rows of the chart. */
export function busyRanges(
  columns: Columns,
  periods: Period[],
  [first, last]: Span,
  hidden: Set<Layer>,
): Span[] {
  const stops = periods.filter(({ kind }) => kind === 'auction' || kind === 'halt');
  const rowOf = (place: number | null) => lastIn(columns.places, place ?? Infinity);
  return [0, ...stops.map(({ to }) => rowOf(to))]
    .map((start, index): Span => [Math.max(first, start), Math.min(last, rowOf(stops[index]?.from ?? null))])
    .filter(([from, to]) => to - from >= BUSY_ROWS)
    .sort((a, b) => b[1] - b[0] - (a[1] - a[0]))
    .slice(0, MAX_RANGES)
    .flatMap((rows) => rangeOf(columns, rows, hidden));
}
