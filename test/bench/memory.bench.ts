// What a resting order weighs, and whether replay's memory follows the book or the file.
import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PENNY } from '../../shared/market/price.ts';
import { play } from '../../shared/replay/play.ts';
import { openFlow } from '../../shared/replay/source.ts';
import { openingCommands } from './engine/commands.ts';
import { grouped, MIDDLE, openMarket } from './engine/harness.ts';
import { orderStream, ticksOf } from './engine/stream.ts';
import { figure } from './figure.ts';

/** Bytes that are still in use, typed arrays included. */
function inUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

function weighOrders(resting) {
  const market = openMarket();
  // The commands are made after the first weighing, so whatever the engine keeps of them counts, ids included.
  const enter = () => market.play(openingCommands(orderStream(resting).opening));
  const before = inUse();
  enter();
  const bytes = (inUse() - before) / resting;
  assert.equal(market.engine.openOrders().length, resting);
  figure(`Heap for each of ${grouped(resting)} resting orders`, bytes, { atMost: 600, unit: 'bytes' });
}

function* lobsterText(length) {
  const stream = orderStream(1000);
  let row = 0;
  const line = (type, order) => {
    // At 100 a second, the engine's five minutes of trades for the bands are full by the first weighing.
    const time = (36_000 + ++row / 100).toFixed(2);
    return `${time},${type},${order.id},${order.qty},${MIDDLE + ticksOf(order) * PENNY},${order.side === 'buy' ? 1 : -1}\n`;
  };
  const lines = (step) =>
    step.fills?.map((fill) => line(4, fill)).join('') ?? line(step.kind === 'add' ? 1 : 3, step);
  yield stream.opening.map(lines).join('');
  while (row < length) yield Array.from({ length: 1000 }, () => lines(stream.next())).join('');
}

async function weighReplay(length) {
  const folder = mkdtempSync(join(tmpdir(), 'tickyard-'));
  try {
    const file = join(folder, 'messages.csv');
    await writeFile(file, lobsterText(10 * length));
    const flow = await openFlow(file, {});
    const marks = [length, 10 * length];
    const weights = [];
    async function* weighed() {
      for await (const batch of flow.batches) {
        yield batch;
        if (batch.at(-1)?.row >= marks[weights.length]) weights.push(inUse());
      }
    }
    const { score } = await play({ ...flow, batches: weighed() }, { file, date: '2017-11-20' });
    assert(score.scored > length / 2 && score.agreed === score.scored);
    const [early, late] = weights.map((bytes) => `${(bytes / 1e6).toFixed(1)} MB`);
    figure('Replay memory after ten times the messages, same book', weights[1] / weights[0], {
      atMost: 2,
      detail: `${late} at ${grouped(10 * length)}, ${early} at ${grouped(length)}`,
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}

await weighReplay(200_000);
weighOrders(100_000);
