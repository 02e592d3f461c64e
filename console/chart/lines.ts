import { quoteOf, type Conditions } from '../model/conditions.ts';
import type { Tape } from '../model/tape.ts';

export const LAYERS = ['Trades', 'NBBO', 'Bands', 'Collars', 'Indicative'] as const;
export type Layer = (typeof LAYERS)[number];

interface Line {
  layer: Layer;
  colour: 'buy' | 'sell' | 'band' | 'collar' | 'indicative';
  width: number;
  dash?: number[];
  of(market: Conditions): string | null | undefined;
}

export const LINES: Line[] = [
  { layer: 'Bands', colour: 'band', width: 1.25, dash: [5, 4], of: ({ bands }) => bands?.lower },
  { layer: 'Bands', colour: 'band', width: 1.25, dash: [5, 4], of: ({ bands }) => bands?.upper },
  { layer: 'Collars', colour: 'collar', width: 2, of: ({ collars }) => collars?.lower },
  { layer: 'Collars', colour: 'collar', width: 2, of: ({ collars }) => collars?.upper },
  { layer: 'NBBO', colour: 'buy', width: 1.25, of: (market) => quoteOf(market)?.bid },
  { layer: 'NBBO', colour: 'sell', width: 1.25, of: (market) => quoteOf(market)?.ask },
  {
    layer: 'Indicative',
    colour: 'indicative',
    width: 2,
    dash: [2, 3],
    of: ({ indicator }) => indicator?.price,
  },
];

type Column = (number | null)[];

/** A tape as chart columns: one for each line, then the sales. Numbers here only place pixels. */
export class Columns {
  readonly seconds: number[] = [];
  readonly places: number[] = [];
  readonly values: Column[] = [...LINES, 'sales'].map(() => []);
  sales = 0;
  private levels: Column = LINES.map(() => null);
  private read = 0;

  constructor(private readonly tape: Tape) {}

  /** Takes in new events, and carries each line on to `end`, in seconds. */
  update(end: number): void {
    for (const column of [this.seconds, this.places, ...this.values]) column.pop();
    for (; this.read < this.tape.length; this.read++) this.take(this.read);
    this.push(end, this.tape.length, null);
  }

  private take(index: number): void {
    const market = this.tape.marketAt(index);
    if (market === this.tape.marketAt(index - 1)) return;
    const seconds = this.tape.seconds[index] as number;
    const sale = market.lastSale;
    if (sale && sale === this.tape.events[index]) {
      this.sales++;
      this.push(seconds, index, Number(sale.price));
    }
    // A lower band of 0.00 is no limit, and is not drawn.
    const levels = LINES.map((line) => Number(line.of(market)) || null);
    if (levels.every((level, line) => level === this.levels[line])) return;
    // A row before the change and one after make a step.
    this.push(seconds, index, null);
    this.levels = levels;
    this.push(seconds, index, null);
  }

  private push(seconds: number, place: number, sale: number | null): void {
    this.seconds.push(seconds);
    this.places.push(place);
    this.values.forEach((column, line) =>
      column.push(line < LINES.length ? (this.levels[line] ?? null) : sale),
    );
  }
}
