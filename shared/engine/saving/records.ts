// The saved form of an engine. Keys: `format`, one for each section below, `port:N`, `order:["FIRM","id"]`,
// `sale:N` and `execution:N`. A change here must still open what earlier releases wrote.
import type { TradingDate } from '../../market/calendar.ts';
import type { Security } from '../../market/security.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Day } from '../state/day.ts';
import type { Market } from '../state/market.ts';
import type { Tape } from '../state/tape.ts';

export const FORMAT = 2;

export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };

/**
 * One part of an engine's state. A later record with the same key replaces an earlier one, and a null value
 * deletes it. Records are outcomes, not commands, so a release with a corrected rule reopens the same book.
 */
export type SavedRecord = [key: string, value: Json];

type Sales = Pick<
  Tape,
  'lastSale' | 'lastPrint' | 'lastPrintInMarketHours' | 'here' | 'lapsed' | 'lastMatch'
>;

/** The small parts of the state, grouped by how often they change. */
export interface Sections {
  format: number;
  setup: { security: Security; rules?: TradingDate; seed: number; forgetFinished: boolean };
  day: Day;
  clock: { time: MarketTime; seq: number; lastRef: number };
  nbbo: Market['published'];
  quotes: Market['quotes'];
  luld: Market['luld'];
  halt: Pick<Market, 'halt' | 'auctions'>;
  /** Log entries before these numbers have lapsed, whether or not their records are still there. */
  tape: Sales & { firstSale: number; firstExecution: number };
  reviews: Pick<Tape, 'reopenings' | 'corrections'> & { broken: number[] };
}

export function sectionsOf(market: Market): Sections {
  const { security, rules, seed, day, time, lastRef, quotes, luld, halt, auctions, tape } = market;
  const { lastSale, lastPrint, lastPrintInMarketHours, here, lapsed, lastMatch } = tape;
  return {
    format: FORMAT,
    setup: { security, rules, seed, forgetFinished: market.orders.forgetsFinished },
    day,
    clock: { time, seq: market.out.seq, lastRef },
    nbbo: market.published,
    quotes,
    luld,
    halt: { halt, auctions },
    tape: {
      lastSale,
      lastPrint,
      lastPrintInMarketHours,
      here,
      lapsed,
      lastMatch,
      firstSale: tape.window.first,
      firstExecution: tape.executions.first,
    },
    reviews: { reopenings: tape.reopenings, broken: [...tape.broken], corrections: tape.corrections },
  };
}

export const ORDER_KEY = 'order:';

export function orderKey(firm: string, id: string): string {
  return ORDER_KEY + JSON.stringify([firm, id]);
}
