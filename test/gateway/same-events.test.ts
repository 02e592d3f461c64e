import { mkdtempSync } from 'node:fs';
import { join } from 'node:path';
import { fixClient } from '../support/fix.ts';
import { ouch42 } from '../support/ouch.ts';
import { sandbox } from './harness.ts';
import { faultyProxy, problem } from './proxy.ts';

const { liveRun, gatewayFor } = sandbox();

const ONE_STOCK = { symbols: { ZVZZT: { previousClose: 10 } } };
const anotherFolder = ({ address }, url = address.url) => ({
  address: { ...address, url, data: mkdtempSync(join(address.data, 'other-')) },
});

/** The same requests, from clients that log in in either order, and either wait for each reply or do not. */
async function play(hasty) {
  const run = await liveRun(ONE_STOCK, { speed: 0 });
  const { ports, gateway } = await gatewayFor(run, { anyLogin: true });
  const connect = {
    ouch: () => ouch42(ports.ouch42, { username: 'ACME' }),
    async fix() {
      const client = await fixClient(ports.fix, { compId: 'ACME' });
      await client.logon();
      return client;
    },
  };
  const clients = {};
  for (const name of hasty ? ['fix', 'ouch'] : ['ouch', 'fix']) clients[name] = await connect[name]();
  const { fix, ouch } = clients;
  const reply = (client) => hasty || client.next();

  ouch.enter({ token: 'PENNY', price: 99_001 });
  await reply(ouch);
  ouch.cancel('PENNY');
  ouch.enter({ token: 'BRIEF', price: 99_000, tif: 30 });
  await ouch.until((all) => all.some(({ token }) => token === 'BRIEF'));
  fix.order({ 11: 'penny', 44: '9.901' });
  await reply(fix);
  if (!hasty) fix.send('0');
  fix.cancel({ 11: 'x', 41: 'penny' });
  fix.order({ 11: 'no size', 38: undefined });
  fix.order({ 11: 'timed', 44: '9.80', 59: 6, 126: '20171120-15:00:45' });
  await fix.until((all) => all.some((message) => message[11] === 'timed'));
  await gateway.settled();
  await run.api.moveClock(run.address.run, { by: '1m' });
  return run.finish();
}

test('the same requests give the same bytes, tags included', async () => {
  const [patient, hasty] = [await play(false), await play(true)];
  expect(JSON.stringify(hasty)).toBe(JSON.stringify(patient));
  expect(patient.filter(({ type }) => type === 'cancelled')).toMatchObject([
    { id: 'OUCH:BRIEF', time: '10:00:30.000000000' },
    { id: 'FIX:timed', time: '10:00:45.000000000' },
  ]);
});

test('the exchange counts a time in force, and judges a halt, though the gateway has seen no event', async () => {
  const run = await liveRun(ONE_STOCK, { speed: 0 });
  const proxy = await faultyProxy(run.address.url);
  run.atEnd(proxy.close);
  proxy.fault = ({ url }) => (url.includes('/events') ? 'down' : undefined);
  const { ports } = await gatewayFor(anotherFolder(run, proxy.url));
  const client = await ouch42(ports.ouch42);
  await run.api.moveClock(run.address.run, { to: '10:07:00' });
  await run.steps({ halt: {} });
  client.enter({ token: 'CROSS', price: 0x7fffffff, cross: 'H', tif: 30 });
  await run.eventsUntil(({ id }) => id === 'OUCH:CROSS');
  await run.api.moveClock(run.address.run, { by: '1m' });
  expect((await run.finish()).filter(({ id }) => id)).toMatchObject([
    { type: 'accepted' },
    { type: 'held', until: 'halt-cross' },
    { type: 'cancelled', reason: 'expired', time: '10:07:30.000000000' },
  ]);
});

test("two gateways that send the same bytes do not take each other's answers or keys", async () => {
  const run = await liveRun(ONE_STOCK, { speed: 0 });
  const gateways = [await gatewayFor(run), await gatewayFor(anotherFolder(run))];
  const replies = [];
  for (const { ports } of gateways.toReversed()) {
    const client = await ouch42(ports.ouch42);
    client.enter({ token: 'A', price: 99_000 });
    replies.push((await client.next()).type);
  }
  expect(replies).toEqual(['A', 'J']);
  expect((await run.finish()).filter(({ tag }) => tag)).toMatchObject([
    { type: 'accepted', tag: 'gw1.1' },
    { type: 'rejected', tag: 'gw2.1', reason: 'duplicate-id' },
  ]);
});

test('a gateway trades through a sandbox of an earlier release, and tells of what that cannot record', async () => {
  const run = await liveRun(ONE_STOCK, { speed: 0 });
  const proxy = await faultyProxy(run.address.url);
  run.atEnd(proxy.close);
  proxy.fault = ({ url, body }) => {
    if (/\/(gateways|messages)/.test(url)) return problem(404, 'There is no such route.');
    return /"refused"|orReject|"\+/.test(body) ? problem(400, 'unknown key') : undefined;
  };
  const unrecorded = [];
  const { ports } = await gatewayFor(anotherFolder(run, proxy.url), {
    onRefusal: (each) => unrecorded.push(each),
  });
  const [ouch, fix] = [await ouch42(ports.ouch42), await fixClient(ports.fix)];
  ouch.enter({ token: 'A', price: 99_000, stock: 'NONE' });
  ouch.enter({ token: 'B', price: 99_000, tif: 30 });
  expect(await ouch.take(2)).toMatchObject([{ type: 'J', reason: 'S' }, { type: 'A' }]);
  await fix.logon();
  fix.order({ 11: 'a', 44: '9.90' });
  expect(await fix.next()).toMatchObject({ 150: '0' });
  expect(unrecorded).toMatchObject([{ id: 'OUCH:A', reason: 'bad-symbol' }]);
  await run.api.moveClock(run.address.run, { by: '1m' });
  expect(await ouch.next()).toMatchObject({ type: 'C', token: 'B', timestamp: 36_030e9 });
});
