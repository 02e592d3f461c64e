import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServer } from '../../shared/local/server.ts';
import { itch } from '../../shared/protocols/itch/messages.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { SUNDAY } from '../simulation/world.ts';
import { scratchFolder } from '../support/cli.ts';
import { fixClient } from '../support/fix.ts';
import { ouch42, ouch50, soupClient } from '../support/ouch.ts';
import { startGateway } from '../support/wire.ts';
import { KEYS, stoppedTime } from './contents.ts';
import { read, VERSIONS } from './releases.ts';

const scratch = scratchFolder();

async function tradeOn({ run, session, sent, report }, ports, api) {
  const clients = {
    ouch42: await ouch42(ports.ouch42, { session }),
    ouch50: await ouch50(ports.ouch50, { session }),
    itch: await soupClient(ports.itch, itch.decode),
  };
  await clients.itch.login({ session });
  const fix = await fixClient(ports.fix, { number: 3 });
  await fix.logon();
  fix.send('2', { 7: report[34], 16: report[34] });
  expect(await fix.next()).toMatchObject({
    34: report[34],
    43: 'Y',
    122: report[52],
    11: 'fix',
    17: report[17],
  });

  for (const token of ['journal', 'waiting', 'new']) clients.ouch42.enter({ token, price: 99_900 });
  expect(await clients.ouch42.take(3)).toMatchObject([
    { type: 'A', token: 'journal', price: 100_100 },
    { type: 'A', token: 'waiting', price: 100_000 },
    { type: 'A', token: 'new', price: 99_900 },
  ]);

  await api.sendSteps(run, [{ order: { id: 'sweep', side: 'sell', qty: 400, price: 10, port: 'CROWD' } }]);
  expect(await fix.next()).toMatchObject({ 150: '2', 11: 'fix', 37: report[37], 31: '10.03', 14: '100' });
  expect(await clients.ouch50.take(2)).toMatchObject([
    { type: 'A' },
    { type: 'E', token: 50, price: 100_200n },
  ]);
  expect(await clients.ouch42.take(2)).toMatchObject([
    { type: 'E', token: 'journal', price: 100_100 },
    { type: 'E', token: 'waiting', price: 100_000 },
  ]);
  const refsOf = (wanted) => clients.itch.all.filter(({ type }) => type === wanted).map(({ ref }) => ref);
  await clients.itch.until(() => refsOf('E').length === 4);
  expect(new Set(refsOf('A')).size).toBe(5);
  expect(refsOf('E')).toEqual(refsOf('A').slice(0, 4));

  for (const [name, { raw }] of Object.entries(clients))
    expect(raw.slice(0, sent[name].length).map((bytes) => bytes.toString('hex'))).toEqual(sent[name]);
}

it.each(VERSIONS)('opens the data of a killed gateway of release %s, and trades on', async (version) => {
  const stored = JSON.parse(read(version, 'gateway.json'));
  const data = join(scratch, version);
  mkdirSync(data);
  for (const [name, bytes] of Object.entries(stored.files)) writeFileSync(join(data, name), bytes, 'base64');
  const server = await startServer({ port: 0, data, key: KEYS.TEST, time: stoppedTime(SUNDAY) });
  let gateway;
  try {
    gateway = await startGateway({ ...server, run: stored.run, data });
    await tradeOn(stored, gateway.ports, new TickyardClient(server));
  } finally {
    await gateway?.stop();
    await server.close();
  }
});
