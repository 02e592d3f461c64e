/** Nanoseconds after midnight, US Eastern. */
export type MarketTime = number;
/** A time as events give it: `10:00:15.000000000`. */
export type TimeText = string;

export const MILLISECOND = 1e6;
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

const ZERO = 48;
const COLON = 58;
const POINT = 46;
/** The three characters of each number below 1,000, a byte each. */
const DIGITS = Int32Array.from({ length: 1000 }, (_, number) =>
  [100, 10, 1].reduce((bytes, place) => (bytes << 8) + ZERO + (Math.floor(number / place) % 10), 0),
);

/** Every command stamps its events, so the text is made in one piece, with few divisions. */
export function formatTime(time: MarketTime): TimeText {
  const whole = (time / 1e9) | 0;
  const nanos = (time - whole * 1e9) | 0;
  const allMinutes = (whole / 60) | 0;
  const allMicros = (nanos / 1000) | 0;
  const hours = (whole / 3600) | 0;
  const millis = (nanos / 1e6) | 0;
  const h = DIGITS[hours] as number;
  const m = DIGITS[allMinutes - hours * 60] as number;
  const s = DIGITS[whole - allMinutes * 60] as number;
  const ms = DIGITS[millis] as number;
  const us = DIGITS[allMicros - millis * 1000] as number;
  const ns = DIGITS[nanos - allMicros * 1000] as number;
  // prettier-ignore
  return String.fromCharCode(
    (h >> 8) & 255, h & 255, COLON, (m >> 8) & 255, m & 255, COLON, (s >> 8) & 255, s & 255, POINT,
    ms >> 16, (ms >> 8) & 255, ms & 255, us >> 16, (us >> 8) & 255, us & 255, ns >> 16, (ns >> 8) & 255, ns & 255,
  );
}
