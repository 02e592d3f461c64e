import type { Side } from '../../market/commands.ts';
import type { HaltCause } from '../../market/events.ts';
import type { Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Sided } from '../book/sided.ts';
import type { Bands } from './bands.ts';
import type { Locks } from './locks.ts';

/** A stop in trading. Its rules are in `auction/`. */
export interface Halt {
  cause: HaltCause;
  /** `waiting` has no auction: it lasts until a `resume`, until Price Bands arrive for a pause, or until `ends`. */
  phase: 'waiting' | 'display-only' | 'pre-launch' | 'luld-close' | 'hybrid-close';
  /** When trading stopped. */
  began: MarketTime;
  /** When the auction began. Its indicators count from here. */
  since: MarketTime;
  /** When it is next tested. */
  ends: MarketTime | null;
  extension: number;
  /** Ahead of a closing cross, the prices between which that must lie. */
  collars: Bands | null;
  /** The side whose collar last moved out. */
  pressure: Side | null;
  /** The national best bid, the exchange's own quote, and the locks on its book, as trading stopped. */
  bid: Sided;
  quote: Record<Side, Sided>;
  locks: Locks;
  /** The prices of the last few indicators. */
  indicated: (Price | null)[];
  /** The scripted reason for a regulatory halt, or Nasdaq's code for another. */
  note: string | null;
}

/** Nasdaq's code for the halt that an IPO starts in. */
export const IPO_NOT_YET_TRADING = 'IPO1';

export function endsInClosingCross(halt: Halt): halt is Halt & { phase: 'luld-close' | 'hybrid-close' } {
  return halt.phase === 'luld-close' || halt.phase === 'hybrid-close';
}

/** The Benchmark or Threshold Prices, if the stop ends in a closing cross that has them. */
export function closingLimitsOf(halt: Halt | null): Bands | null {
  return halt !== null && endsInClosingCross(halt) ? halt.collars : null;
}
