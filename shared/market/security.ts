import type { Price } from './price.ts';

export const PILOT_GROUPS = ['control', 'G1', 'G2', 'G3'] as const;
export type PilotGroup = (typeof PILOT_GROUPS)[number];

export const LISTINGS = ['nasdaq', 'other'] as const;
export type Listing = (typeof LISTINGS)[number];

export interface Security {
  symbol: string;
  /** For an IPO, the offering price. */
  previousClose: Price;
  /** The Limit Up-Limit Down tier. */
  tier: 1 | 2;
  group: PilotGroup;
  listing: Listing;
  /** It has never traded, and starts halted. */
  ipo?: true;
  /** A leveraged product's ratio, which widens its Price Bands in Tier 2. An inverse product's is negative. */
  leverage?: number;
}

export const MAX_ORDER_SIZE = 999_999;
