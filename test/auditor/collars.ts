// The arithmetic of Auction Collars, and of the limits on the LULD and Hybrid Closing Crosses.
import type { HaltCause } from '../../shared/market/events.ts';
import type { Range } from '../engine/brute-force.ts';
import { DOLLAR } from './units.ts';

/** `tenths` of $0.0001, to the nearest cent, or $0.0001 under $1. Halves go up. */
function rounded(tenths: number): number {
  const increment = tenths >= 10 * DOLLAR ? 100 : 1;
  return Math.max(1, Math.floor((tenths + 5 * increment) / (10 * increment)) * increment);
}

/** `price` moved by `sign` times the greater of $1 and so many tenths of `base`: $0.50 if that is $1 or less. */
function moved(price: number, sign: number, base: number, tenths = 1): number {
  return rounded(10 * price + sign * Math.max(base * tenths, base > DOLLAR ? 10 * DOLLAR : 5 * DOLLAR));
}

/** Rule 4120(b)(4)(A)(i)a. and Rule 4754(b)(7)(E). */
export const bothWidened = ({ lower, upper }: Range, reference: number, tenths = 1): Range => ({
  lower: moved(lower, -1, reference, tenths),
  upper: moved(upper, 1, reference, tenths),
});

/** Rule 4754(b)(6)(E). */
export const benchmarkPrices = ({ lower, upper }: Range, side: number): Range =>
  side > 0 ? { lower, upper: moved(upper, 1, upper) } : { lower: moved(lower, -1, lower), upper };

export interface Scheme {
  cause: HaltCause;
  reference: number;
  /** The price that says whether the step is $0.15. */
  classPrice: number;
}

/** Rules 4120(b)(4)(A)(i)c. and 4121(d). */
function stepped({ lower, upper }: Range, side: number, { reference, classPrice }: Scheme): Range {
  const increment = reference >= DOLLAR ? 100 : 1;
  const fivePercent = Math.floor((reference + 10 * increment) / (20 * increment)) * increment;
  const step = classPrice <= 3 * DOLLAR ? 1500 : fivePercent;
  return { lower: side < 0 ? Math.max(1, lower - step) : lower, upper: side > 0 ? upper + step : upper };
}

/** The collars of period `extension`, from those before it. `side` is the one under pressure: +1 for the upper. */
export function widened(scheme: Scheme, collars: Range, side: number, extension: number): Range {
  if (scheme.cause === 'halt') return bothWidened(collars, scheme.reference, extension < 2 ? 1 : 2);
  return stepped(collars, side, scheme);
}

/** A pause starts from its bands, of which `side` was hit. */
export function firstCollars(scheme: Scheme, pause?: { bands: Range; side: number }): Range {
  if (pause) return stepped(pause.bands, pause.side, scheme);
  const around = { lower: scheme.reference, upper: scheme.reference };
  if (scheme.cause === 'halt') return bothWidened(around, scheme.reference);
  return stepped(stepped(around, 1, scheme), -1, scheme);
}
