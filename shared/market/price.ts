import { Decimal } from 'decimal.js';

/** A whole number of $0.0001, as on Nasdaq's feeds. */
export type Price = number;
/** A price as events give it: a decimal string with two to four places. */
export type PriceText = string;

export const DOLLAR: Price = 10_000;
export const NICKEL: Price = 500;
export const PENNY: Price = 100;
/** The highest price that an order may have: $199,999.99. */
export const MAX_PRICE: Price = 1_999_999_900;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i;

// A book uses few prices again and again, so small caches keep decimal.js off the path of an order.
const CACHE_SLOTS = 4093;
const LONGEST_PRICE = '199999.9999'.length;
const parsed = new Map<string, Price>();

/** Reads dollars exactly as written. Null if that is no number, is finer than $0.0001 or is too large to hold. */
export function parsePrice(dollars: string | number): Price | null {
  const text = String(dollars).trim();
  const known = parsed.get(text);
  if (known !== undefined) return known;
  if (!DECIMAL.test(text)) return null;
  const amount = new Decimal(text);
  if (amount.decimalPlaces() > 4) return null;
  const units = amount.times(DOLLAR).toNumber();
  if (!Number.isSafeInteger(units)) return null;
  if (parsed.size >= CACHE_SLOTS) parsed.clear();
  // A longer text may be a slice that would keep a whole file alive.
  if (text.length <= LONGEST_PRICE) parsed.set(text, units + 0);
  return units + 0;
}

/** As `parsePrice`, for text that is known to be a price, such as an event's. */
export function priceOf(dollars: string | number): Price {
  const price = parsePrice(dollars);
  if (price === null) throw new RangeError(`Not a price: ${dollars}`);
  return price;
}

const cachedPrices = new Float64Array(CACHE_SLOTS).fill(NaN);
const cachedTexts = new Array<PriceText>(CACHE_SLOTS).fill('');

/** Only moves the point in a whole number's digits, so nothing is rounded. */
function spell(price: Price): PriceText {
  const digits = String(Math.abs(price)).padStart(5, '0');
  const end = digits.length - (price % 100 === 0 ? 2 : price % 10 === 0 ? 1 : 0);
  return `${price < 0 ? '-' : ''}${digits.slice(0, -4)}.${digits.slice(-4, end)}`;
}

export function formatPrice(price: Price): PriceText {
  const slot = (price & 0x3fffffff) % CACHE_SLOTS;
  if (cachedPrices[slot] !== price) {
    cachedPrices[slot] = price;
    cachedTexts[slot] = spell(price);
  }
  return cachedTexts[slot] as PriceText;
}

export function formatOptionalPrice(price: Price | null): PriceText | null {
  return price === null ? null : formatPrice(price);
}

export type Rounding = 'up' | 'down' | 'nearest';
const MODES = {
  up: Decimal.ROUND_CEIL,
  down: Decimal.ROUND_FLOOR,
  nearest: Decimal.ROUND_HALF_CEIL,
} as const;

/** `price` × `numerator` ÷ `denominator`, rounded once to a multiple of `increment`. Halves go up. */
export function scale(
  price: Price,
  numerator: number,
  denominator: number,
  rounding: Rounding,
  increment: Price = 1,
): Price {
  return new Decimal(price)
    .times(numerator)
    .div(denominator)
    .toNearest(increment, MODES[rounding])
    .toNumber();
}

/** `percent` per cent of `price`, rounded once to a multiple of `increment`. */
export function percentOf(price: Price, percent: number, rounding: Rounding, increment: Price = 1): Price {
  return scale(price, percent, 100, rounding, increment);
}

/** So many per cent of a price, and no less than an amount. */
export interface Margin {
  percent: number;
  atLeast: Price;
}

export function marginOf(price: Price, { percent, atLeast }: Margin): Price {
  return Math.max(atLeast, percentOf(price, percent, 'down'));
}

/** Rule 4761(b): a cash dividend rounded up to a cent. One of less than a cent counts as none. */
export function dividendInCents(dollars: string): Price {
  const amount = new Decimal(dollars).times(DOLLAR);
  return amount.lessThan(PENNY) ? 0 : amount.toNearest(PENNY, Decimal.ROUND_CEIL).toNumber();
}
