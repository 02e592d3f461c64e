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

const [ZERO, COLON, POINT] = [48, 58, 46];

/** Every command stamps its events, so the text is made in one piece, with integer arithmetic. */
export function formatTime(time: MarketTime): TimeText {
  const whole = Math.floor(time / 1e9) | 0;
  const nanos = (time - whole * 1e9) | 0;
  const hours = (whole / 3600) | 0;
  const minutes = ((whole / 60) | 0) % 60;
  const seconds = whole % 60;
  // prettier-ignore
  return String.fromCharCode(
    digit(hours, 10), digit(hours, 1), COLON, digit(minutes, 10), digit(minutes, 1), COLON,
    digit(seconds, 10), digit(seconds, 1), POINT,
    digit(nanos, 1e8), digit(nanos, 1e7), digit(nanos, 1e6), digit(nanos, 1e5), digit(nanos, 1e4),
    digit(nanos, 1e3), digit(nanos, 100), digit(nanos, 10), digit(nanos, 1),
  );
}

function digit(value: number, place: number): number {
  return ZERO + (((value / place) | 0) % 10);
}
