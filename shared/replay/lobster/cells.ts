import { DAY, HOUR, parseTime, SECOND, type MarketTime } from '../../market/time.ts';

/** What is wrong with one value. The reader adds the file and line. */
export class CellError extends Error {}

const SHOWN_LENGTH = 40;

/** Users' text, safe for a terminal. */
export function quoted(text: string): string {
  const cut = text.length > SHOWN_LENGTH ? `${text.slice(0, SHOWN_LENGTH)}...` : text;
  return `"${cut.replace(/\p{C}/gu, '?')}"`;
}

function fault(name: string, text: string, expected: string): CellError {
  if (text === '') return new CellError(`the ${name} is missing`);
  const rounded = /^-?[\d.,]+e\+?\d+$/i.test(text)
    ? '; a spreadsheet has rounded it, so use the original file'
    : '';
  return new CellError(`the ${name} is ${quoted(text)}, not ${expected}${rounded}`);
}

/** Writes out `5.853300e+06`. `5.85E+06` has lost digits, and is left as it is, to be refused. */
function withoutExponent(cell: string): string {
  const [, first, fraction = '', exponent] = /^(-?\d)(?:[.,](\d{1,30}))?e\+?(\d+)$/i.exec(cell) ?? [];
  const places = Number(exponent);
  return places <= fraction.length
    ? `${first}${fraction.slice(0, places)}.${fraction.slice(places).replace(/0+$/, '')}`
    : cell;
}

const PLAIN = /^-?\d{1,15}$/;
/** Digits in threes, perhaps with zeros after the other mark: `5,853,300.00`, `5.853.300`, `5 853 300`. */
const GROUPED = /^-?[1-9]\d{0,2}([,.'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]0+)?$/;
const NO_FRACTION = /^(-?\d{1,15})(?:[.,]0*)?$/;

/** A whole number, however a spreadsheet or a data frame spells it. */
export function wholeNumber(name: string, cell: string, expected = 'a whole number'): number {
  if (PLAIN.test(cell)) return Number(cell);
  const text = withoutExponent(cell.replace(/^[−–](.*)|^\((.*)\)$/, '-$1$2').replace(/^\+/, ''));
  const mark = GROUPED.exec(text)?.[1];
  if (mark !== undefined) {
    const groups = text.split(mark);
    if (groups.length === 2 && mark === '.' && !text.includes(','))
      throw new CellError(
        `the ${name} is ${quoted(cell)}, whose point may mark thousands or decimals; write it with none`,
      );
    return wholeNumber(name, groups.join(''), expected);
  }
  const digits = NO_FRACTION.exec(text)?.[1];
  if (digits === undefined) throw fault(name, cell, expected);
  return Number(digits);
}

export function priceIn(cell: string): number {
  return wholeNumber('price', cell, 'a whole number of $0.0001 (LOBSTER writes $585.33 as 5853300)');
}

/** `34,200` can only be thousands: nothing trades 34 seconds after midnight. */
const SECONDS = /^(\d\d(?:[,'’\s]|\.(?=\d{3},))\d{3}|\d{1,5})(?:[.,](\d*))?$/;
/** A time of day, perhaps after a date or a data frame's `0 days`. */
const CLOCK =
  /^(?:(?:[\d./-]{6,10}|\d\d?[- ][a-z]{3}[- ]\d{2,4}|0 days)[T\s]+)?(\d{1,2}:\d\d:\d\d)(?:[.,](\d+))?\s*(?:([ap])\.?m\.?)?$/i;
const ZONED = /:\d\d(?:[.,]\d+)?\s*(?:Z|UTC|GMT|[+-]\d\d:?\d\d)$/i;

/** A binary fraction prints with more digits than were written, so the tenth rounds the ninth. */
function nanoseconds(fraction = ''): number {
  return Math.round(Number(fraction.slice(0, 10).padEnd(10, '0')) / 10);
}

/** Seconds after midnight, or a time of day. */
export function timeIn(cell: string): MarketTime {
  const seconds = SECONDS.exec(withoutExponent(cell));
  if (seconds) {
    const time = Number(seconds[1]?.replace(/\D/, '')) * SECOND + nanoseconds(seconds[2]);
    if (time < DAY) return time;
  }
  const [, clock = '', fraction, half] = CLOCK.exec(cell) ?? [];
  const time = parseTime(clock);
  if (time === null && ZONED.test(cell))
    throw new CellError(`the time is ${quoted(cell)}; write it in Eastern time, with no zone after it`);
  if (time === null) throw fault('time', cell, 'seconds after midnight or an Eastern time of day');
  const noon = 12 * HOUR;
  return (
    (half === undefined ? time : (time % noon) + (half.toLowerCase() === 'p' ? noon : 0)) +
    nanoseconds(fraction)
  );
}
