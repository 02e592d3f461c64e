import fc from 'fast-check';
import { epochMillis } from '../../shared/market/eastern.ts';
import { DAY, formatTime, parseTime, timeOf } from '../../shared/market/time.ts';

describe('market time', () => {
  test.each([
    ['10:00', 36_000_000_000_000, '10:00:00.000000000'],
    ['9:30:00', 34_200_000_000_000, '09:30:00.000000000'],
    ['10:00:00.25', 36_000_250_000_000, '10:00:00.250000000'],
    ['00:00:00.000000001', 1, '00:00:00.000000001'],
    ['23:59:59.999999999', 86_399_999_999_999, '23:59:59.999999999'],
  ])('%s is %p ns after midnight', (written, nanos, text) => {
    expect(parseTime(written)).toBe(nanos);
    expect(formatTime(nanos)).toBe(text);
  });

  test.each([
    '',
    '10',
    '24:00:00',
    '10:60:00',
    '10:00:60',
    '10:0:00',
    '10:00:00.',
    '10:00:00.0000000001',
    '-1:00',
  ])('%p is no time of day', (written) => {
    expect(parseTime(written)).toBeNull();
    expect(() => timeOf(written)).toThrow(/Not a time of day/);
  });

  test('every nanosecond of the day reads back as itself, and its text sorts as it does', () => {
    const time = fc.integer({ min: 0, max: DAY - 1 });
    fc.assert(
      fc.property(
        time,
        time,
        (a, b) => parseTime(formatTime(a)) === a && formatTime(a) < formatTime(b) === a < b,
      ),
      { seed: 1, numRuns: 5000 },
    );
  });
});

describe('daylight saving', () => {
  // Clocks go forward on the second Sunday of March, and back on the first Sunday of November.
  test.each([
    ['2012-03-09', '09:30', '2012-03-09T14:30:00.000Z'],
    ['2012-03-12', '09:30', '2012-03-12T13:30:00.000Z'],
    ['2016-11-04', '16:00', '2016-11-04T20:00:00.000Z'],
    ['2016-11-07', '16:00', '2016-11-07T21:00:00.000Z'],
    ['2017-03-10', '04:00', '2017-03-10T09:00:00.000Z'],
    ['2017-03-13', '04:00', '2017-03-13T08:00:00.000Z'],
    ['2024-11-01', '20:00', '2024-11-02T00:00:00.000Z'],
    ['2024-11-04', '20:00', '2024-11-05T01:00:00.000Z'],
    ['2024-11-04', '09:30:00.123999999', '2024-11-04T14:30:00.123Z'],
  ])('%s %s Eastern is %s', (date, time, utc) => {
    expect(new Date(epochMillis(date, timeOf(time))).toISOString()).toBe(utc);
  });
});
