import { standingOf } from '../../console/model/blotter.ts';
import { order, play } from './play.ts';

const PORTS = { THEIRS: { firm: 'BETA' } };
const theirs = (id, qty, price) => order(id, 'sell', qty, price, { port: 'THEIRS' });
const MINE = order('a', 'buy', 500, 20.1);

test.each([
  ['rests', [MINE], 'Open', ''],
  ['is cut down', [MINE, { cancel: { id: 'a', leave: 200 } }], 'Open', '300 cancelled, 200 open'],
  ['is cancelled', [MINE, { cancel: { id: 'a' } }], 'Cancelled', ''],
  [
    'sweeps two prices',
    [theirs('x', 200, 20.05), theirs('y', 300, 20.1), MINE],
    'Filled',
    '500 at 20.05 to 20.10',
  ],
  ['is hit in part', [MINE, theirs('a', 200, 20)], 'Partly filled', '200 at 20.10, 300 open'],
  [
    'is immediate or cancel',
    [theirs('x', 200, 20.1), order('a', 'buy', 500, 20.1, { tif: 'ioc' })],
    'Partly filled',
    '200 at 20.10, 300 cancelled',
  ],
  [
    'is replaced between fills',
    [
      MINE,
      theirs('x', 200, 20),
      { replace: { id: 'a', newId: 'b', qty: 600, price: 20.2 } },
      theirs('y', 400, 20),
    ],
    'Filled',
    '600 at 20.10 to 20.20',
  ],
  [
    'is routed',
    [{ quote: { bid: 20, ask: 20.1, askSize: 500 } }, order('a', 'buy', 500, 20.1, { routable: true })],
    'Filled',
    '500 at 20.10',
  ],
  [
    // Half as much again as the last sale is past every guideline of Rule 11890.
    'has its trade broken',
    [
      { at: '08:00:00', print: { price: 20 } },
      theirs('x', 500, 30),
      order('a', 'buy', 500, 30),
      { review: { match: 1 } },
    ],
    'Broken',
    '500 broken',
  ],
])('an order that %s', (_, steps, status, detail) => {
  const { blotter } = play(steps, {}, PORTS).tape;
  const { orders } = blotter.of('TEST');
  expect(orders.map(standingOf)).toEqual([{ status, detail }]);
  expect(blotter.find({ firm: 'TEST', id: 'a' })).toBe(orders[0]);
});
