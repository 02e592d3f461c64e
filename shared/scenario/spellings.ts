import { closureOn, FIRST_DATE, isDate, LAST_DATE, nextTradingDay } from '../market/calendar.ts';
import type { TradingDate } from '../market/calendar.ts';
import { formatTime, HOUR, MINUTE, parseTime, SECOND, type MarketTime } from '../market/time.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

const WEEKDAYS = ['sun', 'mon', 'tue', 'wed', 'thu', 'fri', 'sat'];
const WEEKDAY = new RegExp(`^(${WEEKDAYS.join('|')})[a-z]*[., ]+`, 'i');
const monthOf = (word: string): number => MONTHS.indexOf(word.slice(0, 3).toLowerCase()) + 1;

function yearMonthDay(text: string): (string | number | undefined)[] | null {
  const yearFirst = /^(\d{4})[-/. ](\w+)[-/. ](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return yearFirst.slice(1).map((part) => monthOf(part) || part);
  const [, first = '', second = '', year] = /^(\w+)[-/. ]+(\w+)[-/., ]+(\d{4})$/.exec(text) ?? [];
  if (monthOf(first)) return [year, monthOf(first), second];
  if (monthOf(second)) return [year, monthOf(second), first];
  if (Number(first) > 12) return [year, second, first];
  return Number(second) > 12 || Number(first) === Number(second) ? [year, first, second] : null;
}

/** Reads any spelling of a day that has one meaning. Null for others, such as `01/02/2017`. */
export function parseDate(text: string): TradingDate | null {
  // YAML tools and spreadsheets write a date back with a midnight on it.
  const day = text.trim().replace(/[T ]0?0:00(:00(\.0+)?)?(Z|\+00:00)?$/, '');
  const date = yearMonthDay(day.replace(WEEKDAY, '').replace(/(?<=\d)(st|nd|rd|th)\b/i, ''))
    ?.map((part) => String(part).padStart(2, '0'))
    .join('-');
  if (date === undefined || !isDate(date)) return null;
  // A weekday that is not the date's leaves two meanings.
  const weekday = WEEKDAY.exec(day)?.[1]?.toLowerCase();
  return weekday === undefined || weekday === WEEKDAYS[new Date(date).getUTCDay()] ? date : null;
}

export function whyNotInCalendar(date: TradingDate): string | null {
  if (date >= FIRST_DATE && date <= LAST_DATE) return null;
  return `${date} is outside the calendar, which runs from ${FIRST_DATE} to ${LAST_DATE}`;
}

/** Why no scenario can be played on `date`, or null if one can. */
export function whyNotTrading(date: TradingDate): string | null {
  const outside = whyNotInCalendar(date);
  if (outside) return outside;
  const closure = closureOn(date);
  return (
    closure && `the market is closed on ${date} (${closure}); the next trading day is ${nextTradingDay(date)}`
  );
}

/** Reads a time of day on the 24-hour clock, or with AM or PM. */
export function parseClock(text: string): MarketTime | null {
  const plain = parseTime(text);
  if (plain !== null) return plain;
  const [, digits = '', half = ''] = /^([\d:.]+)\s*([ap])\.?m\.?$/i.exec(text.trim()) ?? [];
  const time = parseTime(digits);
  if (time === null || time < HOUR || time >= 13 * HOUR) return null;
  return (time % (12 * HOUR)) + (half.toLowerCase() === 'p' ? 12 * HOUR : 0);
}

/** A time without its trailing zeros: `10:00:00`, `10:00:00.25`. */
export function trimTime(time: string): string {
  return time.replace(/\.0*$|(?<=\.\d*[1-9])0+$/, '');
}

export function shortTime(time: MarketTime): string {
  return trimTime(formatTime(time));
}

const UNITS: Record<string, MarketTime> = { h: HOUR, m: MINUTE, s: SECOND, ms: 1e6, us: 1e3, ns: 1 };
const AMOUNT = /(\d{1,15})(?:\.(\d{1,9}))?(h|ms|m|s|us|ns)/g;

/** Reads `+15s`, `+12m34s` or `+0.25s` as whole nanoseconds. */
export function parseAdvance(text: string): MarketTime | null {
  const compact = text.replace(/\s/g, '').toLowerCase();
  if (compact === '+' || compact.replace(AMOUNT, '') !== '+' || !compact.startsWith('+')) return null;
  let total = 0;
  for (const [, whole, fraction = '', name = ''] of compact.matchAll(AMOUNT)) {
    const unit = BigInt(UNITS[name] as number);
    const scaled = BigInt(`${whole}${fraction}`) * unit;
    const divisor = 10n ** BigInt(fraction.length);
    if (scaled % divisor !== 0n) return null;
    total += Number(scaled / divisor);
  }
  return total;
}

/** Reads a length of time, such as `5m` or `+5m`. */
export function parseDuration(text: string): MarketTime | null {
  return parseAdvance(text.trim().replace(/^\+?/, '+'));
}

/** Drops a dollar sign and well-placed thousands separators. `1,5` keeps its comma, and is then no number. */
export function bareNumber(text: string): string {
  const bare = text.trim().replace(/^([+-]?)\$/, '$1');
  return /^[+-]?[1-9]\d{0,2}([,_]\d{3})+(\.\d*)?$/.test(bare) ? bare.replace(/[,_]/g, '') : bare;
}
