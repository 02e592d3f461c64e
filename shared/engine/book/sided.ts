import { formatPrice, MAX_PRICE, type Price, type PriceText } from '../../market/price.ts';

/** 1 for a buy, -1 for a sell. */
export type Sign = 1 | -1;

/**
 * A price times the sign of its side, so that higher is always more aggressive. Every rule is then written once,
 * as for a buy. Negating a price gives it as the other side sees it.
 */
export type Sided = number;

/** More aggressive than any price: a market order's limit, or an offer that is not there. */
export const UNLIMITED: Sided = 2_100_000_000;
/** Less aggressive than any price: a bid that is not there. */
export const ABSENT: Sided = -UNLIMITED;

export function isPrice(sign: Sign, price: Sided): boolean {
  return sign * price > 0 && sign * price <= MAX_PRICE;
}

export function unsided(price: Sided): Price | null {
  return price === UNLIMITED || price === ABSENT ? null : Math.abs(price);
}

export function textOf(price: Sided): PriceText {
  return formatPrice(Math.abs(price));
}

export function optionalTextOf(price: Sided | null): PriceText | null {
  return price === null || price === UNLIMITED || price === ABSENT ? null : textOf(price);
}

/** Rounded to the passive side if it falls between two $0.0001. Absent in a one-sided or crossed market. */
export function midpointOf(bid: Sided, offer: Sided): Sided {
  return bid === ABSENT || offer === UNLIMITED || bid > offer ? ABSENT : Math.floor((bid + offer) / 2);
}

/** Halfway between two sides' own prices, unrounded, and even if they cross. Null unless both are there. */
export function halfway(buy: Sided, sell: Sided): number | null {
  return buy === ABSENT || sell === ABSENT ? null : (buy - sell) / 2;
}
