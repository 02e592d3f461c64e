import { Engine } from '../../shared/engine/engine.ts';
import { REASONS } from '../../shared/market/reasons/index.ts';
import { runScenario } from '../../shared/scenario/library.ts';
import { corners, LIBRARY, textOf } from './library.ts';
import { mirrorScenario } from './mirror.ts';
import { REFUSALS, scenarioOf } from './refusals.ts';

const refusals = Object.entries(REFUSALS).flatMap(([reason, ways]) =>
  ways.map((steps, index) => [reason, index + 1, steps]),
);

test.each(refusals)('%s, case %i, is rejected and has no other effect', (reason, _, steps) => {
  const { events } = runScenario(scenarioOf(steps));
  expect(events.at(-1)).toMatchObject({ type: 'rejected', reason });

  const clockOnly = steps.at(-1).at ? { at: steps.at(-1).at } : { at: '+0s' };
  const without = Object.assign([...steps.slice(0, -1), clockOnly], {
    symbol: steps.symbol,
    date: steps.date,
  });
  expect(events.slice(0, -1)).toEqual(runScenario(scenarioOf(without)).events);
});

/** A buy limited at 10.50, and a quote that moves it `moves` times. */
function flickering(terms, group, moves) {
  const quotes = [{ quote: { bid: '9.90', ask: '10.10' } }, { quote: { bid: '9.95', ask: '10.15' } }];
  const order = { id: 'b1', side: 'buy', qty: 100, price: '10.50', ...terms };
  const steps = [
    quotes[0],
    { order },
    ...Array.from({ length: moves }, (_, index) => quotes[(index + 1) % 2]),
  ];
  return { date: '2017-11-20', symbols: { ZVZZT: { previousClose: 10, group } }, steps };
}

test.each([
  [
    'a primary peg is cancelled after 1,000 updates',
    { peg: 'primary' },
    'control',
    1_001,
    [1_000, 'update-cap'],
  ],
  [
    'any other order is cancelled after 10,000',
    { type: 'non-displayed' },
    'G2',
    10_001,
    [10_000, 'update-cap'],
  ],
  // SR-NASDAQ-2016-126, notice, footnotes 35 and 36.
  ['repricing for Test Group Three has no cap', { type: 'non-displayed' }, 'G3', 10_001, [10_001, undefined]],
])('%s', (_, terms, group, moves, wanted) => {
  const scenario = flickering(terms, group, moves);
  for (const { events } of [runScenario(scenario), runScenario(mirrorScenario(scenario))]) {
    const updates = events.filter(({ type }) => type === 'repriced').length;
    expect([updates, events.find(({ type }) => type === 'cancelled')?.reason]).toEqual(wanted);
  }
});

/** The scenario reader refuses such a date first, so only a caller of the engine meets this rejection. */
function goTo(date) {
  const events = [];
  const security = { symbol: 'ZVZZT', previousClose: 100_000, tier: 2, group: 'control', listing: 'nasdaq' };
  const engine = new Engine({ security, date: '2017-11-20' }, (event) => events.push(event));
  engine.apply({ action: 'nextDay', time: 0, date });
  return { date: engine.date, reason: events.at(-1).reason };
}

test.each(['2017-11-17', '2017-11-20', '2017-11-23'])('the day after 2017-11-20 cannot be %s', (date) => {
  expect(goTo(date)).toEqual({ date: '2017-11-20', reason: 'not-a-later-day' });
});

test('every reason is given in some scenario that the tests check', () => {
  const scenarios = [
    ...LIBRARY.map(textOf),
    ...corners().map(({ scenario }) => scenario),
    ...refusals.map(([, , steps]) => scenarioOf(steps)),
    flickering({ peg: 'primary' }, 'control', 1_001),
  ];
  const given = new Set(
    scenarios.flatMap((scenario) => runScenario(scenario).events.map(({ reason }) => reason)),
  );
  given.add(goTo('2017-11-20').reason);
  expect(Object.keys(REASONS).filter((reason) => !given.has(reason))).toEqual([]);
});
