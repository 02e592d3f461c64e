import {
  at,
  bands,
  buy,
  cancel,
  halt,
  nextDay,
  pause,
  port,
  print,
  quote,
  resume,
  sell,
} from '../auditor/script.ts';
import { engineAfter, outcome } from './corner.ts';

const [ON_OPEN, ON_CLOSE] = [{ type: 'on-open' }, { type: 'on-close' }];
const [HIDDEN, MARKET_HOURS] = [{ type: 'non-displayed' }, { tif: 'market-hours' }];
const reasons = (events) => events.map(({ reason }) => reason);

describe('with no quote of its own, a Closing Cross of market orders is priced', () => {
  const market = [buy('b', 100, null, ON_CLOSE), sell('s', 100, null, ON_CLOSE), at('16:00')];
  test.each([
    ['at the NBBO midpoint', [print(10.05), quote(10.1, 10.3)], '10.20'],
    ['at the last sale if there is no offer', [print(10.05), quote(10.1, null)], '10.05'],
    ['at the last sale if there is no bid', [print(10.05), quote(null, 10.3)], '10.05'],
    ['at the previous close if there is no sale', [], '10.00'],
  ])('%s', (_name, before, price) => {
    const events = outcome([...before, ...market]);
    expect(events('cross', 'officialClose')).toMatchObject([{ price }, { price, reason: 'close-by-cross' }]);
  });
});

test.each([
  ['close-by-last-sale', [print(10.05)], '10.05'],
  ['close-unchanged', [], '10.00'],
])('with no cross the official close is %s', (reason, before, price) => {
  expect(outcome([...before, at('16:00')])('officialClose')).toMatchObject([{ reason, price }]);
});

test.each([
  ['open', ON_OPEN, '09:00', '09:30', 24, 'opening-indicator'],
  ['close', ON_CLOSE, '15:00', '16:00', 120, 'closing-indicator'],
])(
  'indicators come every five seconds before the %s, at a price inside the quote',
  (kind, type, from, to, count, reason) => {
    const book = [at(from), buy('bid', 100, 9.95), sell('ask', 100, 10.05)];
    const events = outcome([
      ...book,
      buy('b', 300, 10.2, type),
      sell('s', 100, 10, type),
      sell('far', 200, 10.2, type),
      at(to),
    ]);
    expect(events('imbalance')).toHaveLength(count);
    expect(events('imbalance')[0]).toMatchObject({
      kind,
      reason,
      paired: 100,
      imbalance: 200,
      side: 'buy',
      price: '10.00',
      far: '10.20',
    });
    expect(outcome([...book, at(to)])('imbalance')).toEqual([]);
  },
);

test('an indicator names its auction', () => {
  const first = (steps) => outcome(steps)('imbalance')[0];
  expect(first([pause('up'), at('10:01')])).toMatchObject({ kind: 'halt', reason: 'pause-indicator' });
  expect(first([at('15:55'), pause('up'), at('15:56')])).toMatchObject({
    kind: 'luld-close',
    reason: 'luld-closing-indicator',
  });
  const afterHalt = first([halt, at('10:00:01'), resume, at('10:01')]);
  expect(afterHalt).toMatchObject({ kind: 'halt', reason: 'halt-indicator', time: '10:00:06.000000000' });
});

test('at the price of a Halt Cross displayed shares go first, and so they do at a better price', () => {
  const sellers = [sell('hidden', 100, 9.9, HIDDEN), sell('shown', 100, 9.9)];
  const events = outcome([pause('up'), ...sellers, buy('b', 100, 10), at('10:05')]);
  expect(events('trade')).toMatchObject([{ sell: 'shown' }]);
});

test('an order held for the open is ranked as displayed unless it is Non-Displayed', () => {
  const sellers = [
    sell('hidden', 100, 10, { ...HIDDEN, ...MARKET_HOURS }),
    sell('shown', 100, 10, MARKET_HOURS),
  ];
  const events = outcome([at('09:00'), ...sellers, buy('b', 100, 10, ON_OPEN), at('09:30')]);
  expect(events('trade')).toMatchObject([{ sell: 'shown', cross: 'open' }]);
});

test('an IOC that waits for a Halt Cross ranks behind displayed shares', () => {
  const sellers = [sell('ioc', 100, 10, { tif: 'ioc' }), sell('shown', 100, 10)];
  expect(outcome([pause('up'), ...sellers, buy('b', 100, 10), at('10:05')])('trade')).toMatchObject([
    { sell: 'shown' },
  ]);
});

test('imbalance-only orders take only what is left of a LULD Closing Cross, at the quote as of the pause', () => {
  const offset = sell('offset', 200, 9.5, { type: 'imbalance-only-close' });
  const before = [
    at('15:45'),
    offset,
    sell('s', 100, 10.1),
    buy('b', 200, null, ON_CLOSE),
    at('15:55'),
    pause('up'),
  ];
  expect(outcome([...before, at('16:00')])('trade')).toMatchObject([
    { sell: 's', qty: 100, price: '10.10' },
    { sell: 'offset', qty: 100, price: '10.10' },
  ]);
});

test('a failed opening check cancels the orders for the cross, and no others', () => {
  const kept = [
    buy('minimum', 100, 9, { ...HIDDEN, ...MARKET_HOURS, minQty: 100 }),
    at('09:29'),
    buy('late', 100, 9, MARKET_HOURS),
  ];
  const events = outcome([
    at('09:00'),
    buy('b', 100, 12, ON_OPEN),
    sell('s', 100, 12, MARKET_HOURS),
    ...kept,
    at('09:30'),
  ]);
  expect(events('cancelled')).toMatchObject([{ id: 'b' }, { id: 's', reason: 'opening-check-failed' }]);
});

test('a cancel that waited for the cross is carried out as the firm asked', () => {
  const events = outcome([
    buy('b', 100, 9, ON_CLOSE),
    buy('c', 100, 9, ON_CLOSE),
    at('15:55'),
    cancel('b'),
    at('16:00'),
  ]);
  expect(reasons(events('cancelled'))).toEqual(['user', 'cross-remainder']);
});

test('a halt at the close cancels on-close orders, and a Straddle State ends with the bands', () => {
  expect(reasons(outcome([buy('b', 100, 9, ON_CLOSE), halt, at('16:00')])('cancelled'))).toEqual(['halt']);
  expect(outcome([quote(5, null), at('16:00')])('state')).toMatchObject([
    { state: 'straddle' },
    { reason: 'bands-ended' },
  ]);
});

test('a Halt Cross before the open is no sale of Market Hours', () => {
  const events = outcome([at('08:00'), halt, resume, buy('b', 100, 8), sell('s', 100, 8), at('16:00')]);
  expect(events('shortSaleTest', 'officialClose')).toMatchObject([{ reason: 'close-unchanged' }]);
});

test.each([
  [10, 10.5, 0],
  [10, 10.51, 1],
  [20, 21, 0],
  [20, 21.01, 1],
  [4, 4.5, 0],
])('a last-moment move from %d to %d extends a halt %d times', (from, to, extensions) => {
  const moved = [at('10:04:58'), buy('b2', 200, to), sell('s2', 100, to), at('10:10')];
  const events = outcome([halt, resume, buy('b', 100, from), sell('s', 100, from), ...moved], {
    previousClose: from,
  });
  expect(reasons(events('state')).filter((reason) => reason === 'halt-extended')).toHaveLength(extensions);
});

test('auctions are numbered, and their extensions counted', () => {
  const market = buy('b', 100, null);
  const steps = [pause('up'), at('10:05'), halt, resume, market, at('10:10')];
  expect(engineAfter(steps).auction()).toMatchObject({
    number: 2,
    cause: 'halt',
    period: 'extended',
    extension: 1,
  });
  const late = [...steps, cancel('b'), at('15:50'), pause('down'), { ...market, id: 'c' }, at('16:01')];
  expect(engineAfter(late).auction()).toMatchObject({
    number: 3,
    period: 'luld-close',
    extension: 2,
    collars: null,
  });
  expect(outcome(late)('state').slice(-3)).toMatchObject([
    { direction: 'down', until: '16:00:00.000000000', reason: 'to-closing-cross' },
    { until: '16:01:00.000000000' },
    { until: '16:02:00.000000000' },
  ]);
});

test('a state event says which band, until when, and why', () => {
  expect(outcome([pause('up')], { listing: 'other' })('state')).toMatchObject([{ direction: 'up' }]);
  expect(outcome([halt])('state')).toMatchObject([{ note: 'T1' }]);
  expect(outcome([at('15:46'), pause('up'), at('15:50')])('state')[1]).toMatchObject({
    until: '16:00:00.000000000',
  });
  expect(outcome([quote(5, null), quote(5.01, null)])('state')).toMatchObject([
    { state: 'straddle', direction: 'down' },
  ]);
});

test('a Limit State at a new band starts its 15 seconds again', () => {
  const events = outcome([bands(9, 10.2), buy('b', 100, 11), at('10:00:10'), bands(9, 10.3), at('10:00:30')]);
  expect(events('state').at(-1)).toMatchObject({ state: 'paused', time: '10:00:25.000000000' });
});

test('only the trades of the reopening itself are beyond review', () => {
  const traded = [
    sell('s1', 100, 10),
    buy('b1', 100, 10),
    pause('up'),
    sell('s2', 100, 10),
    buy('b2', 100, 10),
    at('10:05'),
  ];
  const events = outcome([...traded, ...[1, 2].map((match) => ({ action: 'review', match }))]);
  expect(reasons(events('review'))).toEqual(['within-guideline', 'reopening-not-reviewable']);
});

test('a Good-till-Cancelled order ends a year after the moment that it was entered', () => {
  const gtc = (id) => buy(id, 100, 9, { tif: 'gtc', port: port('FIX') });
  const entered = [at('04:00'), gtc('dawn'), at('10:00'), gtc('morning'), at('19:00'), gtc('evening')];
  const events = outcome([...entered, nextDay('2018-11-19'), nextDay('2018-11-20'), at('20:00')]);
  const ends = events('cancelled').map(({ id, date, time }) => `${id} ${date} ${time.slice(0, 5)}`);
  expect(ends).toEqual(['dawn 2018-11-20 04:00', 'morning 2018-11-20 10:00', 'evening 2018-11-20 19:00']);
  expect(events('posted').filter(({ id }) => id === 'dawn')).toHaveLength(2);
});

test.each([
  ['the higher of two that are equally near', 10.025, '10.05'],
  ['the nearer below', 10.02, '10.00'],
  ['the nearer above', 10.03, '10.05'],
])('a Test Group crosses on $0.05 at %s the anchor', (_name, previousClose, price) => {
  for (const [bid, ask] of [
    [null, null],
    [10.05, 10],
  ]) {
    const steps = [pause('up'), buy('b', 100, bid), sell('s', 100, ask), at('10:05')];
    expect(outcome(steps, { group: 'G2', previousClose })('cross')).toMatchObject([{ price }]);
  }
});

test('a halt keeps its reason overnight, but its auction needs another resume', () => {
  const steps = [at('19:58'), halt, resume, nextDay('2017-11-21'), at('09:00')];
  expect(outcome(steps)('state').at(-1)).toMatchObject({ date: '2017-11-21', state: 'halted', note: 'T1' });
  expect(engineAfter(steps).auction()).toBeNull();
});

test('a period that would run past 15:50 ends there', () => {
  expect(outcome([at('15:47'), pause('up')])('collars')).toMatchObject([{ until: '15:50:00.000000000' }]);
});

test('a trade in the LULD Closing Cross is reviewed under the guideline of Market Hours', () => {
  const steps = [at('15:55'), pause('up'), buy('b', 100, 11.5), sell('s', 100, 11.5), at('16:00')];
  expect(outcome([...steps, { action: 'review', match: 1 }])('review')).toMatchObject([
    { outcome: 'broken' },
  ]);
});

test('since Amendment 18 the bands of a Tier 2 stock that closed at exactly $3 still double at the close', () => {
  const events = outcome([at('15:35')], { date: '2020-02-24', previousClose: 3 });
  expect(events('bands').at(-1)).toMatchObject({ lower: '1.80', upper: '4.20' });
});
