// How the engine's time grows with the length of a run and the size of the book.
import assert from 'node:assert/strict';
import { commandsOf, openingCommands } from './engine/commands.ts';
import { cancel, openMarket, timed } from './engine/harness.ts';
import { orderStream } from './engine/stream.ts';
import { tenfold } from './engine/tenfold.ts';

tenfold('the steps, with 1,000 orders resting', 50_000, (length) => {
  const stream = orderStream(1000);
  const opening = openingCommands(stream.opening);
  const commands = commandsOf(Array.from({ length }, stream.next), opening.at(-1).time);
  return () => {
    const { engine, play } = openMarket();
    play(opening);
    const time = timed(() => play(commands));
    assert.equal(engine.openOrders().length, stream.live.length);
    return time;
  };
});

tenfold('the resting orders, entered and then cancelled', 30_000, (resting) => {
  const { opening } = orderStream(resting);
  const entries = openingCommands(opening);
  const commands = [...entries, ...opening.map(({ id }) => cancel(entries.at(-1).time, id))];
  return () => {
    const { play, seen } = openMarket();
    const time = timed(() => play(commands));
    assert.deepEqual([seen.posted, seen.cancelled], [resting, resting]);
    return time;
  };
});
