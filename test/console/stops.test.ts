// How the console's model reads each kind of stop, and the close.
import { standingOf } from '../../console/model/blotter.ts';
import { ladderOf } from '../../console/model/ladder.ts';
import { timetableOf, waitOf } from '../../console/model/wait.ts';
import { order, PAUSE, play } from './play.ts';

const on = (date, steps, security) => play(steps, security, {}, date);
const today = (steps, security) => on('2025-09-15', steps, security);
const periodsOf = ({ tape }) =>
  tape.periods.map(({ name, from }) => `${tape.events[from].time.slice(0, 5)} ${name}`);
const BREAKER = (level) => ({ circuitBreaker: { level } });
const IPO = { previousClose: undefined, ipoPrice: 20 };

test("a circuit breaker has a pause's periods, under its own rule", () => {
  const played = today([BREAKER(1), order('s', 'sell', 100, null), { at: '10:15:02' }]);
  expect(periodsOf(played)).toEqual([
    '10:00 Initial Display Only Period',
    '10:15 Extended Display Only Period',
  ]);
  expect(played.market).toMatchObject({ cause: 'circuit-breaker', breaker: { level: 1 } });
  expect(waitOf(played.market)).toEqual({
    obstacle: '100 shares of market sells would not fill.',
    next: expect.stringContaining('10:20:00. An imbalance then widens the collar'),
    rule: '4121(d)(3)',
  });
});

test('before it had collars, a circuit breaker halted for ten minutes and quoted for five', () => {
  const played = on('2020-03-09', [BREAKER(2), { at: '10:11' }]);
  expect(periodsOf(played)).toEqual(['10:00 Circuit breaker, Level 2', '10:10 Display Only Period']);
  expect(played.market.cause).toBe('circuit-breaker');
});

test.each([
  ['Level 3', [BREAKER(3)], {}, 'for the rest of the day'],
  ['Level 1, listed elsewhere', [BREAKER(1)], { listing: 'other' }, 'until 10:15:00 at least'],
  ['a news halt that a breaker finds', [{ halt: {} }, BREAKER(1)], {}, 'until the listing market'],
  ['a news halt', [{ halt: {} }, { resume: {} }], {}, '10:05:00. An imbalance then widens both collars'],
  [
    'a late news halt',
    [{ at: '15:47', halt: {} }, { resume: {} }],
    {},
    '15:50:00, it ends in the Hybrid Closing Cross',
  ],
  [
    'a late pause',
    [{ at: '15:51' }, ...PAUSE],
    {},
    '16:00:00 whatever the imbalance, between the Benchmark Prices',
  ],
  ['an IPO that quotes', [{ resume: {} }], IPO, 'until 10:10:00, when its Pre-Launch Period starts'],
  ['an IPO before its launch', [{ resume: {} }, { at: '10:10' }], IPO, 'once the underwriter approves'],
])('%s says what it waits for', (_, steps, security, words) => {
  expect(waitOf(today(steps, security).market).next).toContain(words);
});

test('a Hybrid close is one period, with its Threshold Prices on the ladder', () => {
  const played = today([
    { at: '15:40', halt: {} },
    { at: '15:52', resume: {} },
  ]);
  expect(periodsOf(played)).toEqual(['15:40 Halt', '15:52 Awaiting the Hybrid Closing Cross']);
  // The collars are 20.00 and 10% each way, and the thresholds 10% of 20.00 beyond those.
  expect(played.tape.periods[1].collars).toMatchObject({ lower: '16.00', upper: '24.00' });
  const marks = ladderOf(played.book, played.market, 10).rungs.flatMap(({ marks }) =>
    marks.map(({ name }) => name),
  );
  expect(marks).toEqual(['Upper threshold', 'Lower threshold']);
});

test('a market-hours order shows its pending replace, and keeps its turn at the open', () => {
  const early = [
    { at: '09:00', ...order('first', 'buy', 100, 19.9, { tif: 'market-hours' }) },
    order('second', 'buy', 100, 19.9),
    order('third', 'buy', 200, 19.8, { tif: 'market-hours' }),
    { at: '09:29', replace: { id: 'third', qty: 100 } },
  ];
  const standing = ({ tape }) => standingOf(tape.blotter.find({ firm: 'TEST', id: 'third' })).detail;
  expect(standing(today(early))).toBe('replace pending');
  const opened = today([...early, { at: '09:30' }]);
  expect(standing(opened)).toBe('');
  const queue = ladderOf(opened.book, opened.market, 10).rungs.find(({ price }) => price === 199_000).buy
    .places;
  expect(queue.map(({ order }) => order.id)).toEqual(['first', 'second']);
});

describe('the close', () => {
  const ORDERS = [
    { at: '15:40', ...order('b', 'buy', 100, 20, { type: 'on-close' }) },
    order('s', 'sell', 100, 20, { type: 'on-close' }),
  ];

  test("an early indicator comes with the day's cut-offs", () => {
    expect(timetableOf(today([...ORDERS, { at: '15:50' }]).market.indicator)).toBe(
      'It runs at 16:00:00. On-close orders are taken until 15:55:00. Late limit orders are taken until 15:58:00, up to a cap. Indicators have no near or far price before 15:55:00.',
    );
  });

  test('an unchanged indicator stays one row while other orders come', () => {
    const { tape } = today([
      ...ORDERS,
      { at: '15:52', ...order('far', 'buy', 100, 19.5) },
      { at: '15:54:59' },
    ]);
    const rows = tape.rows.Market.filter((place) => tape.events[place].type === 'imbalance');
    expect(rows.map((place) => tape.repeats.get(place) + 1)).toEqual([30]);
  });

  test("the Extended Trading Close's indicator ends with it", () => {
    const steps = [
      ...ORDERS,
      { at: '16:01', ...order('e', 'buy', 100, null, { type: 'extended-trading-close' }) },
    ];
    const kinds = ['16:04', '16:05'].map((at) => today([...steps, { at }]).market.indicator?.kind);
    expect(kinds).toEqual(['extended-close', undefined]);
  });

  test('a corrected official close takes the place of the first', () => {
    const trade = (at, price) => [
      { at, ...order(`b${at}`, 'buy', 100, price) },
      order(`s${at}`, 'sell', 100, price),
    ];
    const steps = [
      ...trade('15:58', 20),
      { bands: { lower: 15, upper: 25 } },
      ...trade('15:59', 23),
      { at: '16:01', review: { match: 2 } },
    ];
    const { officialClose, brokenSale } = play(steps).market;
    expect(brokenSale.price).toBe('23.00');
    expect(officialClose).toMatchObject({ price: '20.00', reason: 'close-corrected' });
  });
});
