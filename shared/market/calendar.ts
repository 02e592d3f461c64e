import { clock, type MarketTime } from './time.ts';

/** A calendar day, `2017-11-20`. Such strings sort by date. */
export type TradingDate = string;

/** The calendar's rules hold from this day. */
export const FIRST_DATE: TradingDate = '2012-01-01';
export const LAST_DATE: TradingDate = '9998-12-31';

/** Rule 4701(g). */
export interface TradingHours {
  start: MarketTime;
  open: MarketTime;
  close: MarketTime;
  end: MarketTime;
}

export const START_OF_DAY = clock(4);
const FULL_DAY: TradingHours = { start: START_OF_DAY, open: clock(9, 30), close: clock(16), end: clock(20) };
const SHORT_DAY: TradingHours = { ...FULL_DAY, close: clock(13), end: clock(17) };

const SPECIAL_CLOSURES: Record<TradingDate, string> = {
  '2012-10-29': 'Hurricane Sandy',
  '2012-10-30': 'Hurricane Sandy',
  '2018-12-05': 'a national day of mourning',
  '2025-01-09': 'a national day of mourning',
};

const [SUNDAY, MONDAY, THURSDAY, SATURDAY] = [0, 1, 4, 6];

function dateFrom(year: number, month: number, day: number): TradingDate {
  return new Date(Date.UTC(year, month - 1, day)).toISOString().slice(0, 10);
}

function partsOf(date: TradingDate): [year: number, month: number, day: number] {
  return [Number(date.slice(0, 4)), Number(date.slice(5, 7)), Number(date.slice(8, 10))];
}

/** Whether `text` is a real day, written as `YYYY-MM-DD`. */
export function isDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(text) && dateFrom(...partsOf(text)) === text;
}

export function addDays(date: TradingDate, days: number): TradingDate {
  const [year, month, day] = partsOf(date);
  return dateFrom(year, month, day + days);
}

export function addYear(date: TradingDate): TradingDate {
  const [year, month, day] = partsOf(date);
  return dateFrom(year + 1, month, day);
}

function weekdayOf(date: TradingDate): number {
  return new Date(date).getUTCDay();
}

function onOrAfter(weekday: number, date: TradingDate): TradingDate {
  return addDays(date, (weekday - weekdayOf(date) + 7) % 7);
}

/** A Saturday holiday is kept on the Friday, and a Sunday one on the Monday. */
function observed(date: TradingDate): TradingDate {
  const weekday = weekdayOf(date);
  return addDays(date, weekday === SATURDAY ? -1 : weekday === SUNDAY ? 1 : 0);
}

/** The Gregorian computus. */
function easter(year: number): TradingDate {
  const century = Math.floor(year / 100);
  const golden = year % 19;
  const epact =
    (century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25) + 19 * golden + 15) % 30;
  const fullMoon = epact === 29 || (epact === 28 && golden > 10) ? epact - 1 : epact;
  return onOrAfter(SUNDAY, dateFrom(year, 3, 22 + fullMoon));
}

function thanksgiving(year: number): TradingDate {
  return onOrAfter(THURSDAY, dateFrom(year, 11, 22));
}

function holidays(year: number): Record<TradingDate, string> {
  return {
    // A Saturday New Year's Day falls back into the old year, where no one looks it up: that Friday trades.
    [observed(dateFrom(year, 1, 1))]: "New Year's Day",
    [onOrAfter(MONDAY, dateFrom(year, 1, 15))]: 'Martin Luther King Jr. Day',
    [onOrAfter(MONDAY, dateFrom(year, 2, 15))]: "Presidents' Day",
    [addDays(easter(year), -2)]: 'Good Friday',
    [onOrAfter(MONDAY, dateFrom(year, 5, 25))]: 'Memorial Day',
    ...(year >= 2022 && { [observed(dateFrom(year, 6, 19))]: 'Juneteenth' }),
    [observed(dateFrom(year, 7, 4))]: 'Independence Day',
    [onOrAfter(MONDAY, dateFrom(year, 9, 1))]: 'Labor Day',
    [thanksgiving(year)]: 'Thanksgiving Day',
    [observed(dateFrom(year, 12, 25))]: 'Christmas Day',
  };
}

/** Why the market is closed on `date` (`a Sunday`, `Good Friday`), or null on a trading day. */
export function closureOn(date: TradingDate): string | null {
  const weekday = weekdayOf(date);
  if (weekday === SATURDAY) return 'a Saturday';
  if (weekday === SUNDAY) return 'a Sunday';
  return SPECIAL_CLOSURES[date] ?? holidays(partsOf(date)[0])[date] ?? null;
}

export function nextTradingDay(date: TradingDate): TradingDate {
  let next = addDays(date, 1);
  while (closureOn(next) !== null) next = addDays(next, 1);
  return next;
}

/** The hours of a trading day. The close is early on 3 July, the day after Thanksgiving and Christmas Eve. */
export function hoursOn(date: TradingDate): TradingHours {
  const [year] = partsOf(date);
  const early = [dateFrom(year, 7, 3), addDays(thanksgiving(year), 1), dateFrom(year, 12, 24)];
  return early.includes(date) ? SHORT_DAY : FULL_DAY;
}
