// Books that release 0.1.0 saved on 2026-09-15, in a Tier 1 stock with a previous close of 20.00.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { Engine } from '../../shared/engine/engine.ts';
import { defaultPort } from '../../shared/market/port.ts';
import { clock } from '../../shared/market/time.ts';
import { ofType } from '../sandbox/support.ts';

const BOOKS = JSON.parse(gunzipSync(readFileSync(join(__dirname, 'books-of-format-1.json.gz'))).toString());

/** Each command goes to an engine that is opened afresh, from the old records and those written since. */
function playOn(book, ...commands) {
  const records = [...BOOKS[book]];
  const events = [];
  for (const command of commands) {
    const engine = Engine.reopen(records, (event) => events.push(event));
    engine.apply(command);
    records.push(...engine.takeChanges());
  }
  expect([new Map(BOOKS[book]).get('format'), new Map(records).get('format')]).toEqual([1, 2]);
  return events;
}

const until = (...time: [number, number]) => ({ action: 'advance', time: clock(...time) });

test('a pause at 15:47 gets its Benchmark Price on the side that was hit', () => {
  // The collars of 22.05 and 18.05 move by a tenth of themselves, and halves round up.
  const up = playOn('pausedUp', until(15, 48), until(16, 0));
  expect(ofType(up, 'collars', 'cross')).toMatchObject([
    { lower: '19.00', upper: '24.26' },
    { kind: 'luld-close', price: '23.00', qty: 100 },
  ]);
  expect(ofType(playOn('pausedDown', until(15, 50)), 'collars')).toMatchObject([
    { lower: '16.25', upper: '21.00' },
  ]);
});

test('a halt that was quoting with no collars reopens so, nearest its last execution', () => {
  expect(ofType(playOn('quoting', until(11, 1), until(11, 5)), 'collars', 'cross')).toMatchObject([
    { type: 'cross', price: '20.50', qty: 100 },
  ]);
});

test('an earlier trade can be broken, and an order that waits for the open keeps its turn', () => {
  const sale = { port: defaultPort('FIX'), id: 's', side: 'sell', qty: 100, price: 199_000, tif: 'ioc' };
  const events = playOn(
    'traded',
    { action: 'review', time: clock(9, 5), match: 2 },
    { action: 'order', time: clock(9, 31), type: 'price-to-comply', ...sale },
  );
  expect(ofType(events, 'review', 'trade')).toMatchObject([
    { outcome: 'broken' },
    { match: 3, buy: 'early' },
  ]);
});
