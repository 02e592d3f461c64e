// Supply and demand by price, as a cross sees them.
import type { Price } from '../../market/price.ts';

/** Shares by the part that they play. In a Halt Cross all are `cross`. */
export interface Shares {
  /** Entered for this cross. Only these can make an imbalance. */
  cross: number;
  /** In the continuous book. */
  book: number;
  /** Imbalance-only: they trade only against the other side's `cross`. */
  offset: number;
}

export const noShares = (): Shares => ({ cross: 0, book: 0, offset: 0 });

/** The shares limited at one price. */
export interface Rung {
  price: Price;
  buy: Shares;
  sell: Shares;
}

export interface Ladder {
  /** By rising price. */
  rungs: Rung[];
  /** Shares that would trade at any of its prices. */
  buy: Shares;
  sell: Shares;
}
