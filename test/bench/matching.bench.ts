// The engine beside nodejs-order-book, on one stream. The engine has bands and the NBBO on, and makes every event.
import assert from 'node:assert/strict';
import { OrderBook } from 'nodejs-order-book';
import { PENNY, priceOf } from '../../shared/market/price.ts';
import { commandsOf, GAP, openingCommands } from './engine/commands.ts';
import { elapsed, grouped, MIDDLE, openMarket } from './engine/harness.ts';
import { orderStream, ticksOf } from './engine/stream.ts';
import { figure, median } from './figure.ts';

/** Their prices are whole cents, so they too work in integers. */
const centsOf = (step) => MIDDLE / PENNY + ticksOf(step);

function requestsOf(steps) {
  return steps.map((step) => {
    const { id, side, qty, kind } = step;
    return kind === 'cancel'
      ? id
      : { id, side, size: qty, price: centsOf(step), timeInForce: kind === 'take' ? 'IOC' : 'GTC' };
  });
}

function playTheirs(book, requests) {
  for (let index = 0; index < requests.length; index++) {
    const request = requests[index];
    if (typeof request === 'string') book.cancel(request);
    else book.limit(request);
  }
}

const ROUNDS = 9;

/**
 * Each book plays one stream, a slice at a time and in turns. A new book for each turn, or a forced collection before
 * it, would throw compiled code away, and the turn would time the compiler.
 */
function compare(resting, length, atLeast) {
  const stream = orderStream(resting);
  const opening = openingCommands(stream.opening);
  const { engine, play, seen } = openMarket();
  const book = new OrderBook();
  play(opening);
  playTheirs(book, requestsOf(stream.opening));

  const counts = { add: 0, cancel: 0, take: 0 };
  const slices = Array.from({ length: ROUNDS + 1 }, (_, round) => {
    const steps = Array.from({ length }, stream.next);
    for (const { kind } of steps) counts[kind]++;
    return [commandsOf(steps, engine.time + round * length * GAP), requestsOf(steps)];
  });
  globalThis.gc();
  const turns = slices
    .map(([commands, requests]) => [elapsed(() => play(commands)), elapsed(() => playTheirs(book, requests))])
    .slice(1);

  const wanted = stream.live
    .map((order) => `${order.id} ${order.side} ${order.open} ${centsOf(order)}`)
    .sort();
  const ours = engine
    .openOrders()
    .map(({ id, side, open, pieces }) => `${id} ${side} ${open} ${priceOf(pieces[0].ranked) / PENNY}`);
  assert.deepEqual(ours.sort(), wanted, "The engine's last book differs from the stream's.");
  assert(engine.market().bands && seen.nbbo > 0 && seen.trade > 0 && seen.rejected === 0);
  const { bids, asks } = book.snapshot();
  const theirs = [...bids, ...asks]
    .flatMap((level) => level.orders)
    .map(({ id, side, size, price }) => `${id} ${side} ${size} ${price}`);
  assert.deepEqual(theirs.sort(), wanted, "nodejs-order-book's last book differs from the stream's.");

  const [ourTime, theirTime] = [0, 1].map((who) => median(turns.map((turn) => turn[who])));
  const rate = (time) => grouped((length / time) * 1000);
  const mix = Object.values(counts).map((count) => Math.round((100 * count) / (length * (ROUNDS + 1))));
  figure(`Speed over nodejs-order-book, ${grouped(resting)} resting orders`, theirTime / ourTime, {
    atLeast,
    detail: `${rate(ourTime)} against ${rate(theirTime)} commands/s; mix ${mix.join('/')}`,
  });
}

compare(1000, 100_000, 1.4);
compare(100_000, 30_000, 20);
