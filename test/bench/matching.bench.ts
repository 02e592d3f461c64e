// The engine beside nodejs-order-book, on one stream. The engine has bands and the NBBO on, and makes every event.
import assert from 'node:assert/strict';
import { OrderBook } from 'nodejs-order-book';
import { PENNY, priceOf } from '../../shared/market/price.ts';
import { commandsOf, openingCommands } from './engine/commands.ts';
import { grouped, medians, MIDDLE, openMarket, timed } from './engine/harness.ts';
import { orderStream, ticksOf } from './engine/stream.ts';
import { figure } from './figure.ts';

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

function compare(resting, length, atLeast) {
  const stream = orderStream(resting);
  const steps = Array.from({ length }, stream.next);
  const opening = openingCommands(stream.opening);
  const commands = commandsOf(steps, opening.at(-1).time);
  const [theirOpening, requests] = [requestsOf(stream.opening), requestsOf(steps)];
  const wanted = stream.live
    .map((order) => `${order.id} ${order.side} ${order.open} ${centsOf(order)}`)
    .sort();

  function ours() {
    const { engine, play, seen } = openMarket();
    play(opening);
    const time = timed(() => play(commands));
    const orders = engine.openOrders();
    const book = orders.map(
      ({ id, side, open, pieces }) => `${id} ${side} ${open} ${priceOf(pieces[0].ranked) / PENNY}`,
    );
    assert.deepEqual(book.sort(), wanted, "The engine's last book differs from the stream's.");
    assert(engine.market().bands && seen.nbbo > 0 && seen.trade > 0 && seen.rejected === 0);
    return time;
  }

  function theirs() {
    const book = new OrderBook();
    playTheirs(book, theirOpening);
    const time = timed(() => playTheirs(book, requests));
    const { bids, asks } = book.snapshot();
    const orders = [...bids, ...asks].flatMap((level) => level.orders);
    const found = orders.map(({ id, side, size, price }) => `${id} ${side} ${size} ${price}`);
    assert.deepEqual(found.sort(), wanted, "nodejs-order-book's last book differs from the stream's.");
    return time;
  }

  const [ourTime, theirTime] = medians([ours, theirs]);
  const rate = (time) => grouped((length / time) * 1000);
  const mix = ['add', 'cancel', 'take'].map((kind) =>
    Math.round((100 * steps.filter((step) => step.kind === kind).length) / length),
  );
  figure(`Speed over nodejs-order-book, ${grouped(resting)} resting orders`, theirTime / ourTime, {
    atLeast,
    detail: `${rate(ourTime)} against ${rate(theirTime)} commands/s; mix ${mix.join('/')}`,
  });
}

compare(1000, 200_000, 3);
compare(100_000, 100_000, 20);
