import pc from 'picocolors';
import { junitXml } from '../../cli/run/junit.ts';
import { outcomeOf } from '../../cli/run/outcome.ts';
import { Timeline } from '../../cli/run/timeline.ts';
import {
  assumptionOf,
  describeRulebook,
  loadScenario,
  runScenario,
  streamScenario,
} from '../../shared/index.ts';
import { addDays } from '../../shared/market/calendar.ts';
import { LAST_EDITION, rulebookOn } from '../../shared/rulebook/rulebook.ts';

const scenario = (date, steps, more = {}) => ({
  date,
  symbols: { ZVZZT: { previousClose: 20 } },
  steps,
  ...more,
});
const order = (id, side, price, more) => ({ order: { id, side, qty: 100, price, ...more } });

function timeline(source) {
  const lines = new Timeline('a.yaml', loadScenario(source), { colors: pc.createColors(false) });
  return [...lines.lines(streamScenario(source)), lines.end()].join('');
}

describe('the rulebook of a day', () => {
  test.each([
    ['2016-07-17', undefined],
    ['2016-12-13', '2016-07-18'],
    ['2016-12-14', '2016-12-14'],
  ])('on %s was last amended on %s', (date, since) => {
    expect(describeRulebook(date).amendment?.since).toBe(since);
  });

  test('has a caveat only after the last edition read', () => {
    const caveats = [0, 1].map((days) => describeRulebook(addDays(LAST_EDITION, days)).caveat);
    expect(caveats).toEqual([null, expect.stringContaining(LAST_EDITION)]);
  });

  test('heads a timeline, and a later day only if it has changed', () => {
    const text = timeline(scenario('2016-12-13', [{ nextDay: {} }, { nextDay: {} }]));
    expect(text.match(/Under the rules.*\n.*/g)).toEqual([
      'Under the rules of 2016-12-13\nLast amended on 2016-07-18, by Release 34-77679.',
      'Under the rules of 2016-12-14\nLast amended on 2016-12-14, by SR-NASDAQ-2016-171.',
    ]);
    expect(timeline(scenario('2016-12-13', [], { rules: '2099-01-01' }))).toContain(
      'later than the last edition',
    );
  });

  test('is among the properties of a JUnit suite', () => {
    const loaded = loadScenario(scenario('2024-03-05', [], { rules: '2016-12-15' }));
    expect([...junitXml([outcomeOf('a.yaml', loaded, { expectations: [], warnings: [] })])].join('')).toMatch(
      /<properties>\s+<property name="rules" value="2016-12-15"\/>\s+<property name="amendment" value="2016-12-14 SR-NASDAQ-2016-171"\/>\s+<\/properties>/,
    );
  });
});

describe('an assumption', () => {
  const words = rulebookOn('2017-11-20').assumptions['band-lifted'];
  const lifted = scenario('2017-11-20', [order('b1', 'buy', 23), order('b2', 'buy', 24), { pause: 'up' }]);

  test('is found by the reason of an event', () => {
    const { events } = runScenario(lifted);
    expect(assumptionOf(events.find(({ reason }) => reason === 'band-lifted'))).toBe(words);
    expect(assumptionOf(events.find(({ type }) => type === 'accepted'))).toBeNull();
    expect(assumptionOf({ date: '2017-11-20', reason: 'constructor' })).toBeNull();
  });

  test('marks each of its events in a timeline, and is spelled out once', () => {
    const text = timeline(lifted);
    const marks = [...text.matchAll(/repriced .* \[assumption (\d+)\]\n/g)].map(([, number]) => number);
    expect(marks).toEqual([marks[0], marks[0]]);
    expect(text.replace(/\s+/g, ' ').split(` ${marks[0]} ${words}`)).toHaveLength(2);
  });
});

test('a timeline gives an unchanged indicator in full once, whatever orders come between', () => {
  const steps = [{ halt: {} }, { resume: {} }, { at: '+10s', ...order('b', 'buy', 19) }, { at: '+10s' }];
  expect(timeline(scenario('2024-03-05', steps)).match(/(10:00:\d\d +imbalance|the same .*)/g)).toEqual([
    '10:00:01  imbalance',
    'the same imbalance 9 more times, to 10:00:10',
    'the same imbalance 10 more times, to 10:00:20',
  ]);
});

describe('a Test Group', () => {
  const pilot = (date, steps = [], more = {}) =>
    scenario(date, steps, { symbols: { ZVZZT: { previousClose: 20, group: 'G2' } }, ...more });
  const WARNING = expect.stringMatching(/^ZVZZT is in a Test Group .* ended on 2018-09-28$/);

  test.each([
    ['before the Pilot', pilot('2016-09-30'), [WARNING]],
    ['on its first day', pilot('2016-10-03'), []],
    ['on its last day', pilot('2018-09-28'), []],
    ['on into the day after', pilot('2018-09-28', [{ nextDay: {} }]), [WARNING]],
    ["today, under the Pilot's rules", pilot('2026-03-05', [], { rules: '2017-11-20' }), []],
  ])('%s', (_, source, warnings) => {
    expect(runScenario(source).warnings).toEqual(warnings);
  });

  test('outside the Pilot fails no strict run', () => {
    const loaded = loadScenario(pilot('2026-03-05', [{ expect: { none: [{ type: 'trade' }] } }]));
    const { expectations } = runScenario(loaded);
    expect(outcomeOf('a.yaml', loaded, { expectations, warnings: [] }, { strict: true })).toMatchObject({
      verdict: 'passed',
      warnings: [WARNING],
    });
  });
});
