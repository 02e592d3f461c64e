// Writes this release's stores into test/stored/VERSION: `npx tsx test/stored/write.ts`, after a build. Those of
// earlier releases stay as they are, and the tests here hold every later release to them all.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import manifest from '../../package.json' with { type: 'json' };
import { openEmbedded } from '../../shared/adapters/embedded/embedded.ts';
import { DATA_FILE } from '../../shared/adapters/embedded/folder.ts';
import { createApi } from '../../shared/sandbox/api/api.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { createKey } from '../../shared/sandbox/keys.ts';
import { matchBatch } from '../../shared/sandbox/matcher/matcher.ts';
import { Sandbox } from '../../shared/sandbox/sandbox.ts';
import { SUNDAY, transportTo, World } from '../simulation/world.ts';
import { FINISHED, HELD, KEYS, LIVE, MOVE, QUEUED, SENT, stoppedTime, PINNED } from './contents.ts';
import { writeGateway } from './write-gateway.ts';

/** Leaves a finished run, and a live one in a pause: a snapshot, entries after it, and a message still queued. */
async function fill(sandbox: Sandbox, idle: () => Promise<void>, holdQueue: () => void) {
  const transport = transportTo(createApi(sandbox));
  for (const [firm, key] of Object.entries(KEYS)) await createKey(sandbox.store, firm, key);
  const [owner, guest] = [KEYS.TEST, KEYS.BETA].map(
    (key) => new TickyardClient({ url: 'http://stored', key, transport }),
  );
  const finished = (await owner.createRun(FINISHED)).id;
  const live = (await owner.createRun(LIVE, { speed: 1, guests: ['BETA'], idempotencyKey: 'live' })).id;
  const pinned = (await owner.createRun(PINNED, { speed: 1 })).id;
  const held = (await owner.createRun(HELD, { speed: 0 })).id;
  await owner.moveClock(held, ...MOVE);
  await idle();
  const { setup } = await sandbox.runs.get(live);
  for (const journal of sandbox.journals(setup))
    await sandbox.replicas.use(journal, (replica) => replica.snapshot());
  await guest.sendSteps(live, SENT, { idempotencyKey: 'sent' });
  await idle();
  const { events, cursor } = await owner.events(live);
  holdQueue();
  await guest.sendSteps(live, QUEUED);
  return { finished, live, pinned, held, cursor, events };
}

async function writeFolder(to: string) {
  const folder = mkdtempSync(join(tmpdir(), 'tickyard-'));
  const embedded = await openEmbedded(folder, console.error, stoppedTime(SUNDAY));
  const sandbox = new Sandbox({ ...embedded, onError: console.error });
  let [held, lastBatch] = [false, Date.now()];
  embedded.queue.consume(async (batch) => {
    const result = held ? { retry: batch.map(({ id }) => id) } : await matchBatch(sandbox, batch);
    lastBatch = Date.now();
    return result;
  });
  const idle = async () => {
    do await setTimeout(1000);
    while (Date.now() < lastBatch + 1000);
  };
  const about = await fill(sandbox, idle, () => (held = true));
  await embedded.close();
  writeFileSync(join(to, `${DATA_FILE}.gz`), gzipSync(readFileSync(join(folder, DATA_FILE))));
  writeFileSync(join(to, 'folder.json.gz'), gzipSync(JSON.stringify(about)));
  rmSync(folder, { recursive: true });
}

/** What a deployment holds: the table's items, the queue's messages and the running machines' inputs. */
async function writeTable(to: string) {
  const world = new World();
  const messages = [];
  const hold = () => (world.queue.push = (...message) => messages.push(message));
  const about = await world.time.run(fill(world.process('api').sandbox, world.time.pass, hold));
  const items = [...world.store.partitions.values()]
    .flatMap((partition) => [...partition.items.values()])
    .map((item) => ({ ...item, data: Buffer.from(item.data).toString('base64') }));
  const machines = [...world.started.values()].filter(({ name }) => !world.finished.has(name));
  writeFileSync(join(to, 'table.json.gz'), gzipSync(JSON.stringify({ ...about, items, messages, machines })));
}

const to = join(import.meta.dirname, manifest.version);
mkdirSync(to, { recursive: true });
await writeFolder(to);
await writeTable(to);
await writeGateway(to);
console.log(`Wrote ${to}`);
