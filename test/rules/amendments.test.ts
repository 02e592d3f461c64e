import { addDays, closureOn, nextTradingDay } from '../../shared/market/calendar.ts';
import { AMENDMENTS } from '../../shared/rulebook/amendments.ts';
import { runScenario } from '../../shared/scenario/library.ts';
import { LIBRARY, textOf } from './library.ts';

const SCENARIOS = LIBRARY.filter((name) => name.startsWith('amendments/'));
const sinceOf = (name) => /\d{4}-\d\d-\d\d/.exec(name)[0];

function tradingDayBefore(date) {
  const day = addDays(date, -1);
  return closureOn(day) ? tradingDayBefore(day) : day;
}

test('each amendment has one scenario, named for its date', () => {
  expect(SCENARIOS.map(sinceOf)).toEqual(AMENDMENTS.map(({ since }) => since));
});

test.each(SCENARIOS)('%s plays the day before and the day itself, and needs the rules of both', (name) => {
  const before = tradingDayBefore(sinceOf(name));
  const days = [before, nextTradingDay(before)];
  const played = new Set(runScenario(textOf(name)).events.map(({ date }) => date));
  expect([...played]).toEqual(expect.arrayContaining(days));

  for (const rules of days)
    expect(runScenario(textOf(name), { rules }).expectations.map(({ passed }) => passed)).toContain(false);
});
