import type { Side } from '../../market/commands.ts';
import type { Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Sided } from '../book/sided.ts';
import type { Bands } from './bands.ts';

/** A stop in trading. Its rules are in `auction/`. */
export interface Halt {
  cause: 'pause' | 'halt';
  /** `waiting` has no auction: it lasts until a `resume`, or for a pause until Price Bands arrive. */
  phase: 'waiting' | 'display-only' | 'luld-close';
  /** When the auction began. Its indicators count from here. */
  since: MarketTime;
  /** When it is next tested. */
  ends: MarketTime | null;
  extension: number;
  collars: Bands | null;
  /** The national best bid, and the exchange's own quote, as trading stopped. */
  bid: Sided;
  quote: Record<Side, Sided>;
  /** The prices of the last few indicators. */
  indicated: (Price | null)[];
  /** The scripted reason for a regulatory halt. */
  note: string | null;
}
