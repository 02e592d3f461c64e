import { formatTime } from '../../../shared/market/time.ts';
import { ItchFeed } from '../../../shared/protocols/itch/feed.ts';
import { play } from './feed-of.ts';

const ONE = '{ ZVZZT: { previousClose: 20, tier: 1 } }';
const TWO = '{ ZVZZT: { previousClose: 20, tier: 1 }, ZWZZT: { previousClose: 5, listing: other } }';
const TODAY = '2026-03-10';

const only = (types, messages) => messages.filter(({ type }) => types.includes(type));
const feed = (types, steps, symbols = ONE, date = TODAY) => only(types, play(steps, symbols, date).messages);
const clockOf = ({ time }) => formatTime(time).slice(0, 8);
const action = (message) => `${clockOf(message)} ${message.state} ${message.reason}`.trim();
const timesOf = (messages) => messages.map(({ time }) => time);

describe('the opening and closing indicators', () => {
  const WHOLE_DAY = ' [{ at: "16:00" }]';

  test.each([
    // Every 5 s for 2 and for 10 minutes.
    ['2018-10-26', 24, '09:28:00', 120, '15:50:00', '15:59:55'],
    ['2019-01-30', 120, '09:28:00', 300, '15:55:00', '15:59:59'],
    // Early ones come every 10 s, for 5 minutes before the close and later for 3 before the open.
    ['2019-12-30', 120, '09:28:00', 30 + 300, '15:50:00', '15:59:59'],
    ['2021-05-17', 18 + 120, '09:25:00', 30 + 300, '15:50:00', '15:59:59'],
    ['2025-11-28', 18 + 120, '09:25:00', 30 + 300, '12:50:00', '12:59:59'],
  ])('on %s a stock with no orders gets them all, empty', (date, opens, first, closes, from, last) => {
    const all = feed('I', WHOLE_DAY, ONE, date);
    expect(all.map(({ crossType }) => crossType).join('')).toBe('O'.repeat(opens) + 'C'.repeat(closes));
    expect([all[0], all[opens], all.at(-1)].map(clockOf)).toEqual([first, from, last]);
    const EMPTY = { paired: 0, imbalance: 0, direction: 'O', far: 0, near: 0, reference: 0, variation: ' ' };
    expect([all[0], all.at(-1)]).toMatchObject([EMPTY, EMPTY]);
  });

  const LATE_PAIR = `
    - { at: "15:52:05", symbol: ZVZZT, order: { id: b, side: buy, qty: 300, price: 20.10, type: on-close } }
    - { symbol: ZVZZT, order: { id: s, side: sell, qty: 100, price: 20.10, type: on-close } }
    - at: "16:00"`;

  test('those with orders take the places of empty ones, and early ones have no near or far price', () => {
    const all = feed('I', LATE_PAIR, ONE, '2019-12-30');
    const at = (time) => all.find((message) => clockOf(message) === time);
    const figures = { paired: 100, imbalance: 200, direction: 'B', reference: 201_000 };
    expect([all.length, new Set(timesOf(all)).size]).toEqual([450, 450]);
    expect(['15:52:00', '15:52:10', '15:55:00'].map(at)).toMatchObject([
      { paired: 0, direction: 'O' },
      { ...figures, near: 0, far: 0, variation: ' ' },
      { ...figures, near: 201_000, far: 201_000, variation: 'L' },
    ]);
  });

  test('a file is in the order of time, and has them up to the last moment of its scenario', () => {
    const times = timesOf(play(LATE_PAIR, TWO, TODAY).messages);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect(feed('ISQ', ' [{ at: "09:25:10" }]', TWO).slice(2).map(clockOf)).toEqual([
      ...['09:25:00', '09:25:00', '09:25:10', '09:25:10'],
      '09:25:10',
    ]);
  });

  test("a live feed has the same for each stock, however far one's events lag", () => {
    const { securities, events, messages } = play(LATE_PAIR, TWO, TODAY);
    const live = new ItchFeed(securities);
    const lagged = events
      .toSorted((a, b) => b.symbol.localeCompare(a.symbol))
      .flatMap((event) => live.translate(event));
    const byStock = (all) => only('IQ', all).sort((a, b) => a.locate - b.locate);
    expect(byStock(lagged)).toEqual(byStock(messages));
  });

  test("in 2017 a paused close has only the pause's own, every 5 s from its start", () => {
    const steps =
      ' [{ at: "15:48:02", pause: up }, { order: { id: b, side: buy, qty: 100 } }, { at: "15:51" }]';
    const closing = feed('I', steps, ONE, '2017-11-20').filter(({ crossType }) => crossType === 'C');
    expect(closing.map((message) => Number(clockOf(message).slice(6)))).toEqual([
      2, 7, 12, 17, 22, 27, 32, 37, 42, 47, 52, 57,
    ]);
  });
});

describe('a circuit breaker', () => {
  const LEVEL_1 = ' [{ at: "10:00", circuitBreaker: { level: 1 } }, { at: "10:30" }]';
  const afterMorning = (messages) => messages.filter((message) => clockOf(message) !== '04:00:00');

  test('is announced once, before each stock halts, quotes within collars and resumes', () => {
    const messages = afterMorning(feed('WHJ', LEVEL_1, TWO));
    expect(messages).toMatchObject([
      { type: 'W', locate: 0, level: '1', time: 36e12 },
      { locate: 1, state: 'H', reason: 'MWC1' },
      { locate: 1, state: 'Q', reason: 'MWCQ' },
      { type: 'J', reference: 200_000, lower: 190_000, upper: 210_000, extension: 0 },
      { locate: 2, state: 'H', reason: 'MWC1' },
      { locate: 1, state: 'T', time: 36_900e9 },
      { locate: 2, state: 'T', time: 37_800e9 },
    ]);
  });

  test('before July 2020 quotes for its last five minutes, with no collars', () => {
    expect(afterMorning(feed('HJ', LEVEL_1, ONE, '2020-03-09')).map(action)).toEqual([
      '10:00:00 H MWC1',
      '10:10:00 Q MWCQ',
      '10:15:00 T',
    ]);
  });

  test('has a message for each level of each day, and before March 2020 Level 3 is carried over', () => {
    const steps = `
      - { at: "11:00", circuitBreaker: { level: 2 } }
      - { at: "12:00", circuitBreaker: { level: 3 } }
      - nextDay: { date: 2019-12-31 }
      - { at: "10:00", circuitBreaker: { level: 1 } }`;
    const messages = feed('WH', steps, ONE, '2019-12-30');
    expect(only('W', messages).map(({ level }) => level)).toEqual(['2', '3', '1']);
    expect(only('H', messages).map(action)).toEqual([
      ...['04:00:00 T', '11:00:00 H MWC2', '11:10:00 Q MWCQ', '11:15:00 T', '12:00:00 H MWC3'],
      ...['04:00:00 H MWC3', '04:00:00 H MWC0', '09:25:00 Q MWCQ', '09:30:00 T', '10:00:00 H MWC1'],
    ]);
  });
});

test('an IPO is flagged and halted from the start, until its cross', () => {
  const steps = `
    - { at: "11:00", resume: {} }
    - order: { id: b, side: buy, qty: 100, price: 25 }
    - order: { id: s, side: sell, qty: 100, price: 25 }
    - { at: "11:12", launch: {} }
    - nextDay: { date: 2026-03-11 }`;
  const messages = feed('RHQI', steps, '{ ZVZZT: { ipoPrice: 20 } }');
  expect(only('R', messages).map(({ ipo }) => ipo)).toEqual(['Y', 'N']);
  expect(only('H', messages).map(action)).toEqual([
    ...['04:00:00 H IPO1', '11:00:00 Q IPOQ', '11:12:00 T'],
    '04:00:00 T',
  ]);
  expect(messages.find(({ paired }) => paired)).toMatchObject({ crossType: 'H', reference: 250_000 });
  expect(messages.find(({ shares }) => shares)).toMatchObject({
    crossType: 'H',
    shares: 100,
    price: 250_000,
  });
});

test("the directory gives a product's leverage, rounded down", () => {
  const stocks = [undefined, 3, -1.5].map((leverage, index) => ({ symbol: `Z${index}`, leverage }));
  expect(only('R', new ItchFeed(stocks).start(TODAY))).toMatchObject([
    { etp: 'N', etpLeverage: 0, inverse: 'N' },
    { etp: 'Y', etpLeverage: 3, inverse: 'N' },
    { etp: 'Y', etpLeverage: 1, inverse: 'Y' },
  ]);
});

test('a halt that is quoting at 15:50 gives its collars, then its Threshold Prices, and prints as a close', () => {
  const steps = `
    - { at: "15:40", halt: {} }
    - { at: "15:47", resume: {} }
    - order: { id: b, side: buy, qty: 100, price: 21 }
    - order: { id: s, side: sell, qty: 100, price: 21 }
    - at: "16:00"`;
  const messages = feed('HJQI', steps).filter((message) => clockOf(message) > '15');
  expect(only('HJQ', messages)).toMatchObject([
    { state: 'H', reason: 'T1' },
    { state: 'Q', reason: 'T3' },
    { reference: 200_000, lower: 180_000, upper: 220_000 },
    { reference: 200_000, lower: 160_000, upper: 240_000 },
    { type: 'Q', crossType: 'C', shares: 100, price: 210_000 },
    { state: 'T' },
  ]);
  const closing = only('I', messages).filter(({ crossType }) => crossType === 'C');
  expect(closing.map(({ paired }) => paired)).toEqual(Array(330).fill(100));
});

test('the Extended Trading Close has indicators of type A, and each of its trades prints', () => {
  const steps = `
    - { at: "15:00", order: { id: b, side: buy, qty: 500, price: 20, type: on-close } }
    - order: { id: s, side: sell, qty: 100, type: on-close }
    - { at: "16:00:01", order: { id: e, side: sell, qty: 300, type: extended-trading-close } }
    - at: "16:00:05"`;
  expect(feed('QPIAEC', steps).filter((message) => clockOf(message) > '16')).toMatchObject([
    { type: 'Q', crossType: 'C', shares: 100 },
    { type: 'P', shares: 300, price: 200_000 },
    { type: 'I', crossType: 'A', paired: 300, imbalance: 100, direction: 'B', near: 0, far: 0 },
  ]);
});

describe('the open and the close print once each', () => {
  const prints = (...args) => feed('Q', ...args).map(({ crossType, shares }) => `${crossType} ${shares}`);
  const ELSEWHERE = '{ ZVZZT: { previousClose: 20, listing: other } }';
  const pair = (at, sell, buy) => `
    - { at: "${at}", order: { id: s${at}, side: sell, qty: 100, ${sell} } }
    - order: { id: b${at}, side: buy, qty: 100, ${buy} }`;

  test('in a stock that is listed elsewhere, with a cross here or without', () => {
    expect(prints(' [{ at: "09:30" }]', ELSEWHERE)).toEqual(['O 0']);
    const steps = `${pair('09:00', 'price: 20, type: on-open', 'type: on-open')}\n    - at: "09:30"`;
    expect(prints(steps, ELSEWHERE)).toEqual(['O 100']);
  });

  test('when the first Reference Price is a midpoint', () => {
    const steps = `${pair('09:00', 'price: 20.20', 'price: 20')}\n    - at: "09:30"`;
    expect(prints(steps, ONE, '2016-03-01')).toEqual(['O 0']);
  });

  test('when the official close is corrected', () => {
    const trades = pair('15:58', 'price: 20', 'price: 20') + pair('15:59', 'price: 23', 'price: 23');
    const steps = `${trades}\n    - { at: "16:10", review: { match: 2 } }`;
    const { events, messages } = play(steps, '{ ZVZZT: { previousClose: 20 } }');
    expect(events.at(-1)).toMatchObject({ reason: 'close-corrected' });
    expect(only('QB', messages)).toMatchObject([{ crossType: 'O' }, { crossType: 'C' }, { type: 'B' }]);
  });
});

test('orders held at a band move to their limits or leave the book as a pause begins', () => {
  const steps = `
    - bands: { lower: 19, upper: 21 }
    - quote: { bid: 20.90, ask: 21.10 }
    - order: { id: limit, side: buy, qty: 100, price: 21.05 }
    - order: { id: market, side: buy, qty: 200 }
    - at: +15s`;
  const messages = feed('AUDH', steps).slice(1);
  expect(messages).toMatchObject([
    { type: 'A', shares: 100, price: 210_000 },
    { type: 'A', shares: 200, price: 210_000 },
    { type: 'H', state: 'P' },
    { type: 'U', ref: messages[0].ref, price: 210_500 },
    { type: 'D', ref: messages[1].ref },
  ]);
});
