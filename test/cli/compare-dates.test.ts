import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { amendmentsIn } from '../../cli/compare/amendments.ts';
import { addDays, closureOn, nextTradingDay } from '../../shared/market/calendar.ts';
import { AMENDMENTS } from '../../shared/rulebook/amendments.ts';
import { causesOf } from '../../shared/scenario/compare-dates.ts';
import { playOut, vary } from '../../shared/scenario/compare.ts';
import { loadScenario } from '../../shared/scenario/library.ts';
import { ROOT, tickyard } from '../support/cli.ts';

const FOLDER = join(ROOT, 'scenarios/amendments');

const causes = (source, ...dates) =>
  causesOf(dates.map((date) => playOut(vary(loadScenario(source, { date }), {}))));
const datesOf = (amendments) => amendments.map(({ since }) => since);
const scenario = (steps) => ({ date: '2017-11-20', symbols: { ZVZZT: { previousClose: 20 } }, steps });
const order = (id, side, price, more) => ({ order: { id, side, qty: 100, price, ...more } });

function tradingDayBefore(date) {
  const eve = addDays(date, -1);
  return closureOn(eve) === null ? eve : tradingDayBefore(eve);
}

test.each(datesOf(AMENDMENTS))(
  "the amendment of %s explains its library scenario's every difference",
  (since) => {
    const file = join(
      FOLDER,
      readdirSync(FOLDER).find((name) => name.startsWith(since)),
    );
    const written = loadScenario(file).date;
    const found = causes(file, written, nextTradingDay(tradingDayBefore(since)));
    expect(datesOf(amendmentsIn(found))).toEqual([since]);
    // The day after Thanksgiving closes early.
    const unexplained = [...found].flatMap(([key, { length }]) => (length === 0 ? [key] : []));
    expect(unexplained).toEqual(since === '2022-11-25' ? ['ZVZZT sessions'] : []);
  },
);

// Quoting starts at 10:01. With collars, 25.00 is beyond 20.00 + 10%, and beyond 20.00 + 2 x 10%.
const HALT = scenario([
  { at: '10:00', halt: {} },
  { at: '10:01', resume: {} },
  order('b1', 'buy', 25),
  order('s1', 'sell', 25),
  { at: '10:12' },
]);

test('of many amendments between two dates, each difference has only those that make it', () => {
  const found = causes(HALT, '2017-11-20', '2025-08-01');
  const named = (key) => datesOf(found.get(key));
  expect(named('ZVZZT collars')).toEqual(['2025-07-14']);
  expect(named('ZVZZT indicators')).toEqual(['2018-10-29', '2025-07-14']);
  expect(named(JSON.stringify(['ZVZZT', 'TEST', 'b1']))).toEqual(['2025-07-14']);
  expect(datesOf(amendmentsIn(found))).toEqual(['2018-10-29', '2020-02-24', '2025-07-14']);
});

test('an early close is no amendment', () => {
  const found = causes(scenario([{ at: '14:00' }]), '2017-11-22', '2017-11-24');
  expect([found.get('ZVZZT sessions'), amendmentsIn(found)]).toEqual([[], []]);
});

describe('tickyard compare --dates', () => {
  const compare = (source, dates, ...flags) =>
    tickyard(['compare', '-', '--dates', dates, ...flags], {
      input: JSON.stringify(source),
      env: { ...process.env, NO_COLOR: '1' },
    });

  test('shows the market beside the orders, each with its amendment', () => {
    const { stdout } = compare(HALT, '2025-07-11,2025-07-14');
    expect(stdout).toMatch(
      /ZVZZT: collars\n +2025-07-11 +2025-07-14\n\* 10:01:00 +- +collars 18\.00 to 22\.00/,
    );
    expect(stdout).toMatch(/ZVZZT b1\n[^]*?\n {2}Changed by SR-NASDAQ-2024-065 \(2025-07-14\)\n/);
    expect(stdout).toMatch(
      /this scenario\n {2}2025-07-14 {2}SR-NASDAQ-2024-065 \(rulebook\)\. A regulatory halt/,
    );
    expect(stdout).not.toContain('ZVZZT: sessions');
  });

  test('gives a change of citation alone in JSON, where no order differs', () => {
    const { differing, amendments, market } = JSON.parse(
      compare(HALT, '2026-08-07,2026-08-10', '--format', 'json').stdout,
    );
    expect([differing, datesOf(amendments)]).toEqual([0, ['2026-08-10']]);
    expect(market).toMatchObject([{ symbol: 'ZVZZT', topic: 'citations', amendments: ['2026-08-10'] }]);
    expect(market[0].happenings.map(([{ rule }]) => rule)).toEqual(['4120(a)', '4120(b)(1)']);
  });

  test('says that a scenario with its own rules keeps them', () => {
    const { stdout, stderr } = compare({ ...HALT, rules: '2017-11-20' }, '2025-07-11,2025-07-14');
    expect(stderr).toContain('every date plays those of 2017-11-20');
    expect(stdout).toContain('No amendment between these dates changes this scenario.');
  });
});
