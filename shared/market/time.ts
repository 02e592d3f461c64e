/** Nanoseconds after midnight, US Eastern. */
export type MarketTime = number;
/** A time as events give it: `10:00:15.000000000`. */
export type TimeText = string;

export const SECOND: MarketTime = 1e9;
export const MINUTE: MarketTime = 60 * SECOND;
export const HOUR: MarketTime = 60 * MINUTE;
export const DAY: MarketTime = 24 * HOUR;

export function clock(hours: number, minutes = 0, seconds = 0): MarketTime {
  return hours * HOUR + minutes * MINUTE + seconds * SECOND;
}

const TIME_OF_DAY = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,9}))?)?$/;

/** Reads `10:00`, `10:00:00` or `10:00:00.25`. Null for anything else. */
export function parseTime(text: string): MarketTime | null {
  const parts = TIME_OF_DAY.exec(text.trim());
  if (!parts) return null;
  const [, hours, minutes, seconds = '0', fraction = ''] = parts;
  return clock(Number(hours), Number(minutes), Number(seconds)) + Number(fraction.padEnd(9, '0'));
}

/** As `parseTime`, for text that is known to be a time, such as an event's. */
export function timeOf(text: string): MarketTime {
  const time = parseTime(text);
  if (time === null) throw new RangeError(`Not a time of day: ${text}`);
  return time;
}

// Every command stamps its events, so the digits come from a table and the last second is remembered.
const THREE_DIGITS = Array.from({ length: 1000 }, (_, n) => String(n).padStart(3, '0'));
let lastSecond = -1;
let lastSecondText = '';

export function formatTime(time: MarketTime): TimeText {
  const second = Math.floor(time / SECOND);
  if (second !== lastSecond) {
    const fields = [Math.floor(second / 3600), Math.floor(second / 60) % 60, second % 60];
    lastSecondText = fields.map((field) => String(field).padStart(2, '0')).join(':') + '.';
    lastSecond = second;
  }
  const nanos = (time - second * SECOND) | 0;
  const millis = THREE_DIGITS[(nanos / 1e6) | 0] as string;
  const micros = THREE_DIGITS[((nanos / 1e3) | 0) % 1000] as string;
  return lastSecondText + millis + micros + (THREE_DIGITS[nanos % 1000] as string);
}
