// The record of the Price Bands. Their rules are in `luld/`.
import { formatPrice, type Price, type PriceText } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';

/** A `lower` of 0 is no limit. */
export interface Bands {
  reference: Price;
  lower: Price;
  upper: Price;
}

export type Direction = 'up' | 'down';

export interface LuldState {
  readonly bands: Bands | null;
  /** When the Reference Price was set. */
  readonly since: MarketTime;
  readonly scripted: boolean;
  readonly limit: { direction: Direction; band: Price; ends: MarketTime } | null;
  /** Set while the bands are tripled, after a failed reopening. */
  readonly tripledUntil?: MarketTime;
}

export const NO_BANDS: LuldState = { bands: null, since: 0, scripted: false, limit: null };

export function textsOf({ reference, lower, upper }: Bands): Record<keyof Bands, PriceText> {
  return { reference: formatPrice(reference), lower: formatPrice(lower), upper: formatPrice(upper) };
}
