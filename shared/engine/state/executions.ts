// This exchange's own trades, for as long as they can be reviewed, and what is left of them when one is broken.
import type { TradingHours } from '../../market/calendar.ts';
import type { Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';

/** What kind of trade it was. With none of these, a round lot in the continuous book, under Price Bands. */
export const Mark = {
  /** It tells a closing cross from a post-market trade of that instant. */
  closing: 1,
  oddLot: 2,
  /** Another venue made a sale after the trade before this one. */
  afterPrint: 4,
  /** It is in the same cross as the trade before it. */
  sameCross: 8,
  noBands: 16,
  extendedClose: 32,
  ipo: 64,
} as const;

/** `reference` is the last sale before it, as the tape then stood. */
export type Execution = [time: MarketTime, price: Price, reference: Price, marks: number];

export const isSale = (marks: number): boolean => (marks & (Mark.oddLot | Mark.extendedClose)) === 0;

/** The latest of some executions. */
export interface Latest {
  time: MarketTime;
  price: Price | null;
  /** Whether any was in Market Hours. */
  opened: boolean;
  /** The last sale in Market Hours, and its match number. */
  sale: Price | null;
  saleMatch: number;
}

export const noneYet = (): Latest => ({ time: 0, price: null, opened: false, sale: null, saleMatch: 0 });

export function takeIn(latest: Latest, match: number, execution: Execution, hours: TradingHours): void {
  const time = execution[0];
  const marks = execution[3];
  if (marks & Mark.extendedClose) return;
  latest.time = time;
  latest.price = execution[1];
  if (!(marks & Mark.closing) && (time < hours.open || time >= hours.close)) return;
  latest.opened = true;
  if (!isSale(marks)) return;
  latest.sale = latest.price;
  latest.saleMatch = match;
}
