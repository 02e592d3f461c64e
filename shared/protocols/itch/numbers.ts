const RANGE = 1e10;

/**
 * Order references and match numbers are unique across the exchange, and the same in OUCH and ITCH. The engine
 * counts each by symbol, so each stock locate has a range of its own: the 7th of locate 2 is 20000000007.
 */
export function exchangeNumber(locate: number, count: number): number {
  return locate * RANGE + count;
}

/** A cross prints under a number of its own, from the upper half of the range, which trades never reach. */
export function crossNumber(locate: number, count: number): number {
  return exchangeNumber(locate, RANGE / 2 + count);
}
