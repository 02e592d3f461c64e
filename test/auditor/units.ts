// The auditor reads prices, times and the calendar for itself, so that a fault in the engine's cannot hide.

export const SECOND = 1e9;
export const MINUTE = 60 * SECOND;
export const LOT = 100;
export const NICKEL = 500;
export const DOLLAR = 10_000;

/** +1 for a buy and -1 for a sell: `sign * price` is larger for the more aggressive price. */
export type Sign = 1 | -1;
export const signOf = (side: string): Sign => (side === 'buy' ? 1 : -1);
export const other = (sign: Sign): Sign => (sign === 1 ? -1 : 1);

/** `"10.075"` as 100750. NaN unless it has two to four places. */
export function units(text: string): number {
  const dot = text.indexOf('.');
  const places = text.length - dot - 1;
  if (dot < 1 || places < 2 || places > 4) return NaN;
  return Number(text.slice(0, dot)) * DOLLAR + Number(text.slice(dot + 1)) * 10 ** (4 - places);
}

export const optionalUnits = (text: string | null) => (text === null ? null : units(text));
export const dollars = (price: number | null) => (price === null ? 'none' : String(price / DOLLAR));

export function nanos(text: string): number {
  const seconds = Number(text.slice(0, 2)) * 3600 + Number(text.slice(3, 5)) * 60 + Number(text.slice(6, 8));
  return seconds * SECOND + Number(text.slice(9));
}

export function hoursOf(date: string) {
  const [month, day] = [Number(date.slice(5, 7)), Number(date.slice(8))];
  const afterThanksgiving = month === 11 && day >= 23 && day <= 29 && new Date(date).getUTCDay() === 5;
  const early = afterThanksgiving || (month === 7 && day === 3) || (month === 12 && day === 24);
  const close = (early ? 13 : 16) * 60 * MINUTE;
  return { start: 240 * MINUTE, open: 570 * MINUTE, close, end: close + 240 * MINUTE };
}
