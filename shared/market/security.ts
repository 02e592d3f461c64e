import type { Price } from './price.ts';

export const PILOT_GROUPS = ['control', 'G1', 'G2', 'G3'] as const;
export type PilotGroup = (typeof PILOT_GROUPS)[number];

export const LISTINGS = ['nasdaq', 'other'] as const;
export type Listing = (typeof LISTINGS)[number];

export interface Security {
  symbol: string;
  previousClose: Price;
  /** The Limit Up-Limit Down tier. */
  tier: 1 | 2;
  group: PilotGroup;
  listing: Listing;
}

export const MAX_ORDER_SIZE = 999_999;
