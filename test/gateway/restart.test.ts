import { join } from 'node:path';
import { itch } from '../../shared/protocols/itch/messages.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { NOW, fixClient } from '../support/fix.ts';
import { ouch42, soupClient } from '../support/ouch.ts';
import { seeded } from '../support/random.ts';
import { EVERY_PORT, launch, startGateway } from '../support/wire.ts';
import { sandbox } from './harness.ts';
import { faultyProxy } from './proxy.ts';

const { liveRun } = sandbox();

async function started(run, flags = [], address = run.address) {
  const gateway = await startGateway(address, [...EVERY_PORT, ...flags]);
  run.atEnd(() => gateway.stop('SIGKILL'));
  return gateway;
}

test('after each kill -9 in a flood, clients get the same bytes, and no order is entered twice', async () => {
  const run = await liveRun();
  const random = seeded(1);
  const [rounds, perRound] = [4, 150];
  const tokens = Array.from({ length: rounds * perRound }, (_, index) => `T${index}`);
  const seen = { ouch: [], itch: [] };
  let session = '';

  for (let round = 1; round <= rounds; round++) {
    const gateway = await started(run);
    const client = await ouch42(gateway.ports.ouch42, { session });
    const feed = await soupClient(gateway.ports.itch, itch.decode);
    await feed.login({ session });
    session = client.session;
    // A client cannot know which orders arrived, so it sends them all again. Every third trades with one before it.
    const sent = tokens.slice(0, round * perRound);
    for (const [index, token] of sent.entries()) {
      client.enter({
        token,
        price: 100_000,
        stock: index % 2 ? 'ZVZZT' : 'ZWZZT',
        side: index % 3 === 2 ? 'S' : 'B',
      });
      if (index % 10 === 0) await new Promise(setImmediate);
    }
    const awaited = round === rounds ? sent.at(-1) : sent.at(-random.between(10, perRound));
    await client.until((all) => all.find(({ token }) => token === awaited));
    await client.until((all) => all.length >= seen.ouch.length);
    await feed.until((all) => all.length >= seen.itch.length);
    if (round === rounds) await Promise.all([run.stop(), client.ended, feed.ended]);
    await gateway.stop('SIGKILL');
    await Promise.all([client.ended, feed.ended]);

    for (const [name, { raw }] of Object.entries({ ouch: client, itch: feed })) {
      const hex = raw.map((bytes) => bytes.toString('hex'));
      expect(hex.slice(0, seen[name].length)).toEqual(seen[name]);
      seen[name] = hex;
    }
    if (round < rounds) continue;
    const count = (all, type) => all.filter((message) => message.type === type).length;
    expect(client.all.filter(({ type }) => type === 'A').map(({ token }) => token)).toEqual(tokens);
    // A third of the orders are sells, and each finds a bid. Both sides of each trade are this client's.
    expect(count(client.all, 'E')).toBe((2 * tokens.length) / 3);
    expect([count(feed.all, 'A'), count(feed.all, 'E')]).toEqual([
      (2 * tokens.length) / 3,
      tokens.length / 3,
    ]);
  }
  const events = await run.eventsUntil(({ id }) => id === `OUCH:${tokens.at(-1)}`);
  expect(events.filter(({ type }) => type === 'rejected')).toEqual([]);
});

test('a gateway restarts during an outage, and delivers what it had taken', async () => {
  const run = await liveRun();
  const proxy = await faultyProxy(run.address.url);
  run.atEnd(proxy.close);
  const address = { ...run.address, url: proxy.url };
  const first = await started(run, [], address);
  const client = await fixClient(first.ports.fix);
  await client.logon();
  client.order({ 11: 'a', 44: '10.00' });
  const accepted = await client.next();
  proxy.fault = ({ method }) => (method === 'POST' ? 'down' : undefined);
  client.replace({ 41: 'a', 11: 'b', 44: '10.01' });
  await first.says(/waiting for the API/);
  await first.stop('SIGKILL');

  proxy.fault = () => 'down';
  const second = await started(run, [], address);
  const back = await fixClient(second.ports.fix, { number: 4 });
  expect(await back.logon()).toMatchObject({ 35: 'A', 34: '3' });
  back.replace({ 34: 3, 43: 'Y', 122: NOW, 41: 'a', 11: 'b', 44: '10.01' });
  back.send('2', { 7: 2, 16: 2 });
  expect(await back.next()).toMatchObject({ 34: '2', 43: 'Y', 17: accepted[17], 122: accepted[52] });
  proxy.fault = () => undefined;
  expect(await back.next()).toMatchObject({ 34: '4', 150: '5', 11: 'b', 37: accepted[37] });
  await run.crowd('sell', 100, '10.01');
  expect(await back.next()).toMatchObject({ 34: '5', 150: '2', 11: 'b' });
});

test('a session rides out a kill -9 of the sandbox itself', async () => {
  const { address, atEnd } = await liveRun();
  const serve = (port) => {
    const server = launch(['serve', '--port', port, '--data', join(address.data, 'server')], {
      TICKYARD_KEY: address.key,
    });
    atEnd(server.stop);
    return server;
  };
  const first = serve('0');
  const [url, port] = await first.says(/http:\/\/127\.0\.0\.1:(\d+)/);
  const scenario = {
    date: '2017-11-20',
    symbols: { ZVZZT: { previousClose: 10 } },
    steps: [{ at: '10:00:00' }],
  };
  const { id } = await new TickyardClient({ ...address, url }).createRun(scenario, { speed: 1 });
  const gateway = await started({ atEnd }, [], { ...address, url, run: id });
  const client = await ouch42(gateway.ports.ouch42);
  const tokens = Array.from({ length: 200 }, (_, index) => `T${index}`);
  for (const token of tokens.slice(0, 100)) client.enter({ token, price: 100_000 });
  await client.next();
  await first.stop('SIGKILL');
  for (const token of tokens.slice(100)) client.enter({ token, price: 100_000 });
  await gateway.says(/waiting for the API/);
  serve(port);
  await client.take(tokens.length - 1);
  expect(client.all.slice(1).map(({ type, token }) => type + token)).toEqual(
    tokens.map((token) => `A${token}`),
  );
});

test.each(['SIGKILL', 'SIGTERM'])('cancel on disconnect also follows a %s of the gateway', async (signal) => {
  const run = await liveRun();
  const first = await started(run, ['--cancel-on-disconnect']);
  const client = await ouch42(first.ports.ouch42);
  client.enter({ token: 'A', price: 99_000 });
  await client.next();
  expect(await first.stop(signal)).toBe(signal === 'SIGTERM' ? 0 : null);
  const second = await started(run, ['--cancel-on-disconnect']);
  const back = await ouch42(second.ports.ouch42, { session: client.session, sequence: 3 });
  expect(await back.next()).toMatchObject({ type: 'C', token: 'A', reason: 'Z' });
});
