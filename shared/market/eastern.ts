import { DateTime } from 'luxon';
import type { TradingDate } from './calendar.ts';
import { HOUR, MILLISECOND, type MarketTime } from './time.ts';

const ZONE = 'America/New_York';
let last = { date: '', noon: 0 };

/** A market time as milliseconds since 1970, with daylight saving as it stood on that date. */
export function epochMillis(date: TradingDate, time: MarketTime): number {
  // Clocks change on Sundays, so a trading day has one offset throughout.
  if (last.date !== date) {
    last = { date, noon: DateTime.fromISO(`${date}T12:00`, { zone: ZONE }).toMillis() };
  }
  return last.noon + Math.floor((time - 12 * HOUR) / MILLISECOND);
}

/** The calendar day in New York at so many milliseconds since 1970. */
export function easternDate(millis: number): TradingDate {
  return DateTime.fromMillis(millis, { zone: ZONE }).toISODate() as TradingDate;
}

/** The reverse of `epochMillis`. */
export function easternMoment(millis: number): { date: TradingDate; time: MarketTime } {
  const date = easternDate(millis);
  return { date, time: (millis - epochMillis(date, 0)) * MILLISECOND };
}
