import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DATA_FILE } from '../../shared/adapters/embedded/folder.ts';
import { nodeTransport } from '../../shared/gateway/transport.ts';
import { startServer } from '../../shared/local/server.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { Records } from '../../shared/sandbox/records.ts';
import { eventsToEnd, ofType, order } from '../sandbox/support.ts';
import { MemoryStore } from '../simulation/memory-store.ts';
import { SUNDAY, World } from '../simulation/world.ts';
import { scratchFolder } from '../support/cli.ts';
import { KEYS, LIVE, MOVE, SENT, stoppedTime } from './contents.ts';
import { read, VERSIONS } from './releases.ts';

const scratch = scratchFolder();

async function tradeOn(version, { finished, live, pinned, held, cursor, events }, options, passMinutes) {
  const [owner, guest] = [KEYS.TEST, KEYS.BETA].map((key) => new TickyardClient({ ...options, key }));
  expect(await owner.getRun(finished)).toMatchObject({ status: 'passed', expectations: [{ passed: true }] });
  expect(ofType(await eventsToEnd(owner, finished), 'trade')).toMatchObject([{ buy: 'b', sell: 's' }]);
  expect(await owner.createRun(LIVE, { speed: 1, guests: ['BETA'], idempotencyKey: 'live' })).toEqual({
    id: live,
  });
  await guest.sendSteps(live, SENT, { idempotencyKey: 'sent' });
  expect((await owner.events(live, { cursor, wait: 20 })).events[0]).toMatchObject({
    type: 'accepted',
    id: 'queued',
  });

  // No request moves ZVZZT from here on: only the stored machine can reopen it.
  await passMinutes(7);
  for await (const page of owner.follow(live, { cursor })) if (ofType(page.events, 'cross').length > 0) break;
  await guest.sendSteps(live, [{ symbol: 'ZWZZT', ...order('later', 'sell', 200, 10) }]);
  expect((await owner.stopRun(live)).expectations).toMatchObject([{ passed: true }]);

  const all = await eventsToEnd(owner, live);
  for (const symbol of ['ZVZZT', 'ZWZZT']) {
    const [before, now] = [events, all].map((list) => list.filter((event) => event.symbol === symbol));
    expect(now.slice(0, before.length)).toEqual(before);
    expect(now.map(({ seq }) => seq)).toEqual(now.map((_, index) => index + 1));
  }
  expect(ofType(all, 'trade', 'rejected')).toMatchObject([
    { time: '10:05:00.000000000', buy: 'sent', sell: 'offer', price: '18.50', qty: 100 },
    { time: '10:05:00.000000000', buy: 'queued', sell: 'offer', price: '18.50', qty: 100 },
    { time: '10:07:00.000000000', buy: 'first', sell: 'later', price: '10.00', qty: 100 },
    { time: '10:07:00.000000000', buy: 'reserve', sell: 'later', price: '10.00', qty: 100 },
  ]);
  expect(await owner.exportScenario(live)).toContain('"id":"sent"');

  if (version === '0.1.0') return;
  expect(await owner.moveClock(held, ...MOVE)).toMatchObject({ arrived: false, prompt: { say: 'Buy' } });
  await owner.sendSteps(held, [order('b', 'buy', 100, 19)]);
  expect(await owner.stopRun(held)).toMatchObject({
    verdict: 'passed',
    clock: { time: '10:05:00.000000000' },
  });

  expect(await owner.stopRun(pinned)).toMatchObject({ rules: '2017-11-20' });
  expect(ofType(await eventsToEnd(owner, pinned), 'bands')).toMatchObject([
    { time: '09:30:00.000000000', lower: '16.00' },
    { time: '09:45:00.000000000', lower: '18.00' },
    { time: '15:35:00.000000000', lower: '16.00' },
  ]);
}

it.each(VERSIONS)('opens a data folder of release %s, and trades on', async (version) => {
  const data = join(scratch, version);
  mkdirSync(data);
  writeFileSync(join(data, DATA_FILE), read(version, DATA_FILE));
  const time = stoppedTime(SUNDAY);
  const server = await startServer({ port: 0, data, time });
  try {
    const about = JSON.parse(read(version, 'folder.json'));
    await tradeOn(
      version,
      about,
      { url: server.url, transport: nodeTransport },
      (minutes) => (time.millis += minutes * 60_000),
    );
  } finally {
    await server.close();
  }
});

it.each(VERSIONS)('opens a table, queue and machines of release %s, and trades on', async (version) => {
  const { items, messages, machines, ...about } = JSON.parse(read(version, 'table.json'));
  const world = new World();
  for (const item of items) await world.store.put({ ...item, data: Buffer.from(item.data, 'base64') });
  for (const message of messages) world.queue.push(...message);
  for (const start of machines)
    await ('auction' in start ? world.machines.startAuction(start) : world.machines.startTimer(start));
  const pass = (minutes) => world.time.pass(SUNDAY + minutes * 60_000 - world.time.now());
  await world.time.run(tradeOn(version, about, { url: 'http://world', transport: world.transport }, pass));
  expect(world.errors).toEqual([]);
});

it('refuses a record from a later release, and says so', async () => {
  const store = new MemoryStore();
  await store.put({ partition: 'p', key: 'k', version: 1, data: Buffer.from('\x03\x00{}') });
  await expect(new Records(store).get({ partition: 'p', key: 'k' })).rejects.toThrow(
    'format 3, from a later release',
  );
});
