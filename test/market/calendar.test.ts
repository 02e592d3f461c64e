import {
  addDays,
  addYear,
  closureOn,
  hoursOn,
  isDate,
  nextTradingDay,
} from '../../shared/market/calendar.ts';
import { clock } from '../../shared/market/time.ts';

// Weekday closures, then early closes, as the NYSE calendar of the Python package holidays 0.111 lists them.
// Nasdaq keeps the same days.
const PUBLISHED = [
  [2012, '01-02 01-16 02-20 04-06 05-28 07-04 09-03 10-29 10-30 11-22 12-25', '07-03 11-23 12-24'],
  [2013, '01-01 01-21 02-18 03-29 05-27 07-04 09-02 11-28 12-25', '07-03 11-29 12-24'],
  [2014, '01-01 01-20 02-17 04-18 05-26 07-04 09-01 11-27 12-25', '07-03 11-28 12-24'],
  [2015, '01-01 01-19 02-16 04-03 05-25 07-03 09-07 11-26 12-25', '11-27 12-24'],
  [2016, '01-01 01-18 02-15 03-25 05-30 07-04 09-05 11-24 12-26', '11-25'],
  [2017, '01-02 01-16 02-20 04-14 05-29 07-04 09-04 11-23 12-25', '07-03 11-24'],
  [2018, '01-01 01-15 02-19 03-30 05-28 07-04 09-03 11-22 12-05 12-25', '07-03 11-23 12-24'],
  [2019, '01-01 01-21 02-18 04-19 05-27 07-04 09-02 11-28 12-25', '07-03 11-29 12-24'],
  [2020, '01-01 01-20 02-17 04-10 05-25 07-03 09-07 11-26 12-25', '11-27 12-24'],
  [2021, '01-01 01-18 02-15 04-02 05-31 07-05 09-06 11-25 12-24', '11-26'],
  [2022, '01-17 02-21 04-15 05-30 06-20 07-04 09-05 11-24 12-26', '11-25'],
  [2023, '01-02 01-16 02-20 04-07 05-29 06-19 07-04 09-04 11-23 12-25', '07-03 11-24'],
  [2024, '01-01 01-15 02-19 03-29 05-27 06-19 07-04 09-02 11-28 12-25', '07-03 11-29 12-24'],
  [2025, '01-01 01-09 01-20 02-17 04-18 05-26 06-19 07-04 09-01 11-27 12-25', '07-03 11-28 12-24'],
  [2026, '01-01 01-19 02-16 04-03 05-25 06-19 07-03 09-07 11-26 12-25', '11-27 12-24'],
  [2027, '01-01 01-18 02-15 03-26 05-31 06-18 07-05 09-06 11-25 12-24', '11-26'],
  [2028, '01-17 02-21 04-14 05-29 06-19 07-04 09-04 11-23 12-25', '07-03 11-24'],
];

function daysOf(year) {
  const days = Array.from({ length: 366 }, (_, index) => new Date(Date.UTC(year, 0, 1 + index)));
  return days
    .filter((day) => day.getUTCFullYear() === year)
    .map((day) => ({ date: day.toISOString().slice(0, 10), weekend: day.getUTCDay() % 6 === 0 }));
}

const listOf = (days) => days.map(({ date }) => date.slice(5)).join(' ');

test.each(PUBLISHED)(
  '%i has the published holidays and early closes, and no others',
  (year, closed, early) => {
    const days = daysOf(year);
    const trading = days.filter(({ date }) => closureOn(date) === null);
    expect(trading.filter(({ weekend }) => weekend)).toEqual([]);
    expect(listOf(days.filter((day) => !day.weekend && !trading.includes(day)))).toBe(closed);
    expect(listOf(trading.filter(({ date }) => hoursOn(date).close !== clock(16)))).toBe(early);
  },
);

test.each([
  ['2038-04-23', 'the latest that Easter can be'],
  ['2285-03-20', 'the earliest that Easter can be'],
  ['2049-04-16', 'a year in which the paschal full moon is moved back a day'],
  ['2076-04-17', 'the other kind of such year'],
])('%s is Good Friday: %s', (date) => {
  expect(closureOn(date)).toBe('Good Friday');
});

test.each([
  ['2017-11-18', 'a Saturday', '2017-11-20'],
  ['2017-11-19', 'a Sunday', '2017-11-20'],
  ['2017-11-23', 'Thanksgiving Day', '2017-11-24'],
  ['2017-04-14', 'Good Friday', '2017-04-17'],
  ['2012-10-29', 'Hurricane Sandy', '2012-10-31'],
  ['2016-12-31', 'a Saturday', '2017-01-03'],
  ['2021-12-31', null, '2022-01-03'],
])('%s is closed for %p, and the next trading day is %s', (date, closure, next) => {
  expect(closureOn(date)).toBe(closure);
  expect(nextTradingDay(date)).toBe(next);
});

test('a full day and a short one', () => {
  expect(hoursOn('2017-11-22')).toEqual({
    start: clock(4),
    open: clock(9, 30),
    close: clock(16),
    end: clock(20),
  });
  expect(hoursOn('2017-11-24')).toEqual({
    start: clock(4),
    open: clock(9, 30),
    close: clock(13),
    end: clock(17),
  });
});

test('only real days are dates', () => {
  const written = ['2016-02-29', '2017-02-29', '2017-13-01', '2017-04-31', '2017-4-3', '20171120', ''];
  expect(written.filter(isDate)).toEqual(['2016-02-29']);
});

test('days and years add across month ends and leap days', () => {
  expect(addDays('2016-02-28', 2)).toBe('2016-03-01');
  expect(addDays('2017-01-01', -1)).toBe('2016-12-31');
  expect(addYear('2017-11-20')).toBe('2018-11-20');
  expect(addYear('2016-02-29')).toBe('2017-03-01');
});
