import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DATA_FILE } from '../../shared/adapters/embedded/folder.ts';
import { startServer } from '../../shared/local/server.ts';
import { itch } from '../../shared/protocols/itch/messages.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { SUNDAY } from '../simulation/world.ts';
import { fixClient } from '../support/fix.ts';
import { ouch42, ouch50, soupClient } from '../support/ouch.ts';
import { startGateway } from '../support/wire.ts';
import { KEYS, stoppedTime, WIRED } from './contents.ts';

/**
 * Leaves a killed gateway and its sandbox. It has delivered three bids, and holds a fourth that it took during
 * an outage.
 */
export async function writeGateway(to: string) {
  const data = mkdtempSync(join(tmpdir(), 'tickyard-'));
  const server = await startServer({ port: 0, data, key: KEYS.TEST, time: stoppedTime(SUNDAY) });
  const { id: run } = await new TickyardClient(server).createRun(WIRED, { speed: 1 });

  const first = await startGateway({ ...server, run, data });
  const [fix, early] = [await fixClient(first.ports.fix), await ouch50(first.ports.ouch50)];
  await fix.logon();
  fix.order({ 11: 'fix', 44: '10.03' });
  const report = await fix.next();
  early.enter({ token: 50, price: 100_200n });
  await early.next();
  await first.stop();

  const second = await startGateway({ ...server, run, data });
  const [late, feed] = [await ouch42(second.ports.ouch42), await soupClient(second.ports.itch, itch.decode)];
  await feed.login();
  late.enter({ token: 'journal', price: 100_100 });
  await late.next();
  await feed.until((all) => all.filter(({ type }) => type === 'A').length === 3);
  await server.close();
  await second.says(/waiting for the API/);
  late.enter({ token: 'waiting', price: 100_000 });
  while (!readFileSync(join(data, `${run}.lmdb`)).includes('waiting')) await new Promise(setImmediate);
  // A commit is written in one turn, so an answer to anything else shows that it is whole.
  await (await soupClient(second.ports.itch, itch.decode)).login();
  await second.stop('SIGKILL');

  const clients = Object.entries({ ouch42: late, ouch50: early, itch: feed });
  const sent = Object.fromEntries(
    clients.map(([name, { raw }]) => [name, raw.map((bytes) => bytes.toString('hex'))]),
  );
  const files = Object.fromEntries(
    [DATA_FILE, `${run}.lmdb`].map((name) => [name, readFileSync(join(data, name), 'base64')]),
  );
  const stored = { run, session: late.session, sent, report, files };
  writeFileSync(join(to, 'gateway.json.gz'), gzipSync(JSON.stringify(stored)));
  rmSync(data, { recursive: true });
}
