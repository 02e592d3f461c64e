import { Readable } from 'node:stream';
import { readItchFlow } from '../../shared/replay/itch.ts';
import { readLobsterFlow } from '../../shared/replay/lobster/recorded.ts';

export function inChunks(bytes, size) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
    bytes.subarray(index * size, (index + 1) * size),
  );
}

/** A copy with one to three bytes changed, dropped or added, or with its end cut off. */
export function damage(random, bytes) {
  const copy = [...bytes];
  for (let count = random.between(1, 3); count > 0; count--) {
    const at = random.between(0, copy.length);
    const removed = random.pick([0, 1, 1, 1, copy.length]);
    copy.splice(at, removed, ...(random.chance(0.7) ? [random.between(0, 255)] : []));
  }
  return Buffer.from(copy);
}

async function all(batches) {
  const records = [];
  for await (const batch of batches) records.push(...batch);
  return records;
}

export function itchRecords(bytes, symbol) {
  return all(readItchFlow(Readable.from([bytes]), 'day.itch', symbol));
}

export function lobsterRecords(messages, book, chunkSize = 65_536) {
  const file = (name, content) => ({
    name,
    chunks: Readable.from(inChunks(Buffer.from(content), chunkSize)),
  });
  return all(readLobsterFlow(file('messages.csv', messages), 'ZVZZT', book && file('book.csv', book)));
}
