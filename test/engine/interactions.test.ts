// Places where two rules meet, each of which random flow once found wrong.
import {
  at,
  bands,
  buy,
  halt,
  launch,
  nextDay,
  pause,
  port,
  print,
  quote,
  replace,
  resume,
  sell,
  short,
} from '../auditor/script.ts';
import { outcome } from './corner.ts';

const G3 = { group: 'G3' };
const TO_DISPLAY = { type: 'price-to-display', port: port('QIX', { marketMaker: true }) };

test('discretion that fills the whole order ends it', () => {
  const events = outcome([sell('s', 100, 10.04, { discretion: 100_000 }), buy('b', 500, 10.02)]);
  expect(events('trade')).toMatchObject([{ price: '10.02', qty: 100, taker: 'sell' }]);
});

test('an ISO that waits for Market Hours is slid like any other order', () => {
  const events = outcome([
    at('09:29'),
    sell('s', 100, 10, { tif: 'market-hours', iso: true }),
    quote(10.05, null),
    at('09:30'),
  ]);
  expect(events('posted')).toMatchObject([{ ranked: '10.05', displayed: '10.06' }]);
});

test('an ISO that waits out a pause does not trade through', () => {
  const waiting = [
    pause('up'),
    { action: 'cannotReopen' },
    sell('s', 100, 10.05),
    buy('b', 100, 10.1, { iso: true }),
  ];
  expect(outcome([...waiting, quote(null, 10.02), bands(9, 11)])('trade')).toEqual([]);
});

test('the reserve of a Price to Display Order takes at a protected price, as a Non-Displayed Order does', () => {
  const events = outcome([
    quote(10, null),
    buy('b', 100, 10),
    sell('s', 700, 9.98, { ...TO_DISPLAY, display: 200 }),
  ]);
  expect(events('trade')).toMatchObject([{ price: '10.00', qty: 100 }]);
});

test.each([0, 1, 2, 3, 4, 5])(
  'so does all that a random display size leaves in reserve (%i orders before)',
  (count) => {
    const earlier = Array.from({ length: count }, (_, index) => buy(`far${index}`, 100, 9.5));
    const order = sell('s', 800, 9.98, { ...TO_DISPLAY, display: 200, displayRange: 100 });
    const events = outcome([...earlier, quote(10, null), buy('b', 1000, 10), order]);
    expect(events('posted').filter(({ piece }) => piece === 'reserve')).toEqual([]);
  },
);

test('under Trade-at a repriced order takes what was displayed, and not the refills', () => {
  const quotes = [quote(null, 10), quote(null, 10.05, { venue: 'OTHER' })];
  const events = outcome(
    [...quotes, buy('b', 1000, 10.1), sell('s', 1300, 10.05, { display: 100 }), quote(null, null)],
    G3,
  );
  expect(events('trade')).toMatchObject([{ price: '10.05', qty: 100 }]);
});

test('a short sale that was first shown at the bid is moved when the price test starts', () => {
  const events = outcome([bands(8, 12), quote(10, null), short('s', 100, 10, { iso: true }), print(9)]);
  expect(events('repriced')).toMatchObject([{ ranked: '10.01', displayed: '10.01' }]);
});

test('a short sale whose own trade starts the price test rests above the bid', () => {
  const events = outcome([
    bands(8, 12),
    buy('b', 100, 9),
    quote(9.5, null),
    short('s', 300, 8.9, { iso: true }),
  ]);
  expect(events('posted', 'repriced').slice(1)).toMatchObject([
    { qty: 200, ranked: '9.51', displayed: '9.51' },
  ]);
});

test('a short odd lot that a new bid passes gives way to the Permitted Price', () => {
  const events = outcome([bands(8, 12), print(9), short('s', 50, 9.1), quote(9.2, null), buy('b', 50, 9.3)]);
  expect(events('trade')).toMatchObject([{ price: '9.21', qty: 50 }]);
});

test("a refill never leaves the exchange's own quote locked", () => {
  const before = [
    at('09:28'),
    sell('s', 600, 10, { display: 200 }),
    buy('b', 5000, 10, { type: 'post-only' }),
  ];
  const events = outcome([...before, quote(10, null), at('09:30:02'), quote(null, null)]);
  expect(events('nbbo').at(-1)).toMatchObject({ bid: '10.00', ask: null });
});

test('under Commentary .14 an order that was ranked at the midpoint before a pause is not shown there after it', () => {
  const stock = { ...G3, date: '2016-12-13' };
  const quotes = [
    quote(10, null),
    sell('s', 100, 10, { port: port('OUCH') }),
    pause('up'),
    quote(10.05, null),
  ];
  const events = outcome([...quotes, at('10:05'), quote(null, null)], stock);
  expect(events('repriced').at(-1)).toMatchObject({ ranked: '10.00', displayed: '10.00' });
});

test('a hidden short sale that waits its turn to use discretion still steps back from a rising bid', () => {
  const hidden = short('s', 100, 9.2, { type: 'non-displayed', discretion: 90_000 });
  const postOnly = { type: 'post-only' };
  const bids = [buy('b1', 50, 9.2, postOnly), buy('b2', 100, 9.2, postOnly), buy('b3', 100, 9.2)];
  const events = outcome([bands(8, 12), print(9), quote(9.15, 9.2), ...bids, hidden, quote(9.15, null)], G3);
  expect(events('trade')).toEqual([]);
});

test('an order that is cut below its minimum keeps its priority, and trades only whole', () => {
  const cut = [buy('b', 200, 10, { type: 'non-displayed', minQty: 200 }), replace('b', 'c', { qty: 150 })];
  const events = outcome([...cut, sell('small', 100, 10, { tif: 'ioc' }), sell('whole', 150, 10)]);
  expect(events('replaced')).toMatchObject([{ priority: 'kept' }]);
  expect(events('trade')).toMatchObject([{ sell: 'whole', qty: 150 }]);
});

test('under Trade-at, an odd lot that gives way to a taker was not displayed at its new price', () => {
  const oddLot = [quote(9.9, 10.05), sell('s', 50, 9.95, TO_DISPLAY), quote(10, 10.05)];
  const events = outcome([...oddLot, buy('b', 100, 10.05)], G3);
  expect(events('repriced')).toMatchObject([{ id: 's', ranked: '10.05', displayed: '10.05' }]);
  expect(events('trade')).toEqual([]);
});

test('a short sale that came in a pause is displayed above the bid as trading resumes, and so is spared', () => {
  const paused = [bands(8, 12), quote(10, 10.1), pause('down'), quote(8.5, 9.5), short('s', 100, 9.2)];
  const later = [at('10:06'), print(8.9), at('16:01'), quote(9.3, 9.5), buy('b', 100, 9.4)];
  expect(outcome([...paused, ...later])('trade')).toMatchObject([{ sell: 's', price: '9.20' }]);
});

test('a short sale is cancelled if the bid is at the top of the scale', () => {
  const top = [bands(8, 12), print(9), at('16:01'), buy('b', 100, 199_999.99)];
  expect(outcome([...top, short('s', 100, 9)])('cancelled')).toMatchObject([
    { id: 's', reason: 'no-permissible-price' },
  ]);
});

test('an order that keeps its turn at the open lets no later one past those that it went ahead of', () => {
  const events = outcome([
    at('09:00'),
    buy('first', 100, 10, { tif: 'market-hours' }),
    buy('second', 100, 10),
    at('09:31'),
    buy('third', 100, 10),
    sell('s', 300, 10),
  ]);
  expect(events('trade').map((trade) => trade.buy)).toEqual(['first', 'second', 'third']);
});

test('an IPO that is offered under $1 and has not launched has no close to leave its Test Group by', () => {
  expect(outcome([nextDay('2017-11-21')], { ...G3, ipo: true, previousClose: 0.9 })('pilotGroup')).toEqual(
    [],
  );
});

test('an IPO that launches before the open starts the next day from its official close', () => {
  const morning = [at('08:00'), resume, buy('b', 100, 10), sell('s', 100, 10), at('09:00'), launch()];
  const events = outcome([...morning, at('15:00'), print(10.5), nextDay('2017-11-21'), at('09:30')], {
    ipo: true,
  });
  expect(events('bands').at(-1)).toMatchObject({ date: '2017-11-21', reference: '10.50' });
});

const MARKET_ON_CLOSE = (side) => side('moc', 100, null, { type: 'on-close' });

test('in a Test Group the Closing Cross reaches a midpoint order, at the increment behind it', () => {
  const peg = buy('peg', 100, null, { type: 'non-displayed', peg: 'midpoint' });
  const events = outcome([quote(10, 10.25), peg, MARKET_ON_CLOSE(sell), at('16:00')], { group: 'G2' });
  expect(events('cross')).toMatchObject([{ price: '10.10', qty: 100 }]);
});

test('that increment is an entered price, at which shares stay unfilled', () => {
  const offers = [sell('slid', 700, 9.9), sell('far', 100, 10.5)];
  const events = outcome([quote(10, null), ...offers, MARKET_ON_CLOSE(buy), at('16:00')], G3);
  expect(events('cross')).toMatchObject([{ price: '10.05', qty: 100 }]);
});

test('a locked hidden order moves the far price of the Hybrid Closing Cross, as it does the near one', () => {
  const lock = [
    sell('hidden', 1000, 10, { type: 'non-displayed' }),
    buy('locking', 100, 10, { type: 'post-only' }),
  ];
  const events = outcome([at('15:59'), ...lock, halt, resume, buy('b', 100, 10.01), at('15:59:01')], {
    date: '2025-07-14',
  });
  expect(events('imbalance')).toMatchObject([{ near: '10.00', far: '10.00' }]);
});

test('under Trade-at an order does not join a lock against a hidden order, which it takes once the quote is gone', () => {
  const lock = [
    buy('hidden', 100, 10.05, { type: 'non-displayed', port: port('OUCH') }),
    sell('locking', 100, 10.05, { type: 'post-only' }),
  ];
  const events = outcome([...lock, quote(10.05, null), sell('s', 100, 10.05), quote(10, null)], G3);
  expect(events('trade')).toMatchObject([{ buy: 'hidden', sell: 's', price: '10.05' }]);
});
