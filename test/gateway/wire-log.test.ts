import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Upload } from '../../shared/gateway/upload.ts';
import { itch } from '../../shared/protocols/itch/messages.ts';
import { encodePacket } from '../../shared/protocols/soup/packets.ts';
import { MessageLog } from '../../shared/protocols/wire/log.ts';
import { fixClient, fixMessage, frame } from '../support/fix.ts';
import { ouch42, ouch50, soupClient } from '../support/ouch.ts';
import { Inbox, PASSWORD, dial, launch, startGateway } from '../support/wire.ts';
import { sandbox } from './harness.ts';
import { faultyProxy } from './proxy.ts';

const { liveRun, gatewayFor } = sandbox();

async function logged(options) {
  const run = await liveRun({}, { speed: 0 });
  const wire = new Inbox();
  const served = await gatewayFor(run, { onMessage: (message) => wire.push(message), ...options });
  const named = (name) => wire.until((all) => all.find((message) => message.name === name), name);
  return { ...run, ...served, wire, named };
}

const outline = (messages) =>
  messages.map(({ direction, name, order }) => [direction, name, order?.id].join(' ').trim());

test('FIX messages are kept in order, raw and by name, resends too', async () => {
  const { ports, wire, named } = await logged({ anyLogin: true });
  const client = await fixClient(ports.fix, { compId: 'ACME' });
  await client.logon();
  const order = fixMessage(
    'D',
    client.number++,
    { 11: 'a', 21: 1, 38: 100, 40: 2, 44: '9.90', 54: 1, 55: 'ZVZZT', 7000: 'x' },
    'ACME',
  );
  client.socket.write(order.subarray(0, 30));
  client.socket.write(order.subarray(30));
  await client.next();
  client.cancel({ 11: 'b', 41: 'a' });
  await client.next();
  client.send('2', { 7: 2, 16: 2 });
  await client.next();
  client.send('0');
  await named('Heartbeat');
  expect(outline(wire.all)).toEqual([
    'in Logon',
    'out Logon',
    'in New Order Single FIX:a',
    'out Execution Report FIX:a',
    'in Order Cancel Request FIX:a',
    'out Execution Report FIX:a',
    'in Resend Request',
    'out Execution Report FIX:a',
    'in Heartbeat',
  ]);
  expect(wire.all[2]).toMatchObject({
    number: 3,
    date: '2017-11-20',
    time: '10:00:00.000000000',
    protocol: 'fix',
    login: 'ACME',
    order: { firm: 'TEST' },
    raw: order.toString('latin1'),
    fields: { MsgType: 'D', Price: '9.90', 'Tag 7000': 'x' },
  });
  expect(Object.keys(wire.all[2].fields).slice(-3)).toEqual(['TargetCompID', 'Tag 7000', 'CheckSum']);
  expect(wire.all[7].fields.PossDupFlag).toBe('Y');
});

test('so are OUCH and ITCH messages', async () => {
  const { ports, wire, named } = await logged();
  const old = await ouch42(ports.ouch42);
  old.enter({ token: 'A', price: 99_000 });
  await old.next();
  const recent = await ouch50(ports.ouch50);
  recent.enter({ token: 7, price: 2n ** 64n - 1n, appendage: [{ tag: 3, value: Buffer.of(0, 0, 0, 100) }] });
  await recent.next();
  await (await soupClient(ports.itch, itch.decode)).login();
  expect(await named('Add Order')).toMatchObject({
    protocol: 'itch',
    fields: { stock: 'ZVZZT', price: 99_000 },
  });
  const of = (wanted) =>
    wire.all.filter(({ protocol, name }) => protocol === wanted && !/Heartbeat/.test(name));
  expect(outline(of('ouch42'))).toEqual([
    'in Login Request',
    'out Login Accepted',
    'out System Event',
    'in Enter Order OUCH:A',
    'out Accepted OUCH:A',
  ]);
  // 66 bytes, and the letter for sequenced data.
  expect(of('ouch42')[4].raw).toBe(`004353${old.raw[1].toString('hex')}`);
  expect(of('ouch50').slice(3)).toMatchObject([
    { order: { id: 'OUCH#7' }, fields: { price: '18446744073709551615', minQty: 100 } },
    { name: 'Rejected', order: { id: 'OUCH#7' } },
  ]);
});

const SECRET = 'Hunter2x';
const soupLogin = (password = SECRET) =>
  encodePacket({ type: 'L', username: 'OUCH', password, session: '', sequence: 1 });
const logon = (fields) => fixMessage('A', 1, { 98: 0, 108: 30, ...fields });
const changed = (bytes, from, to) => Buffer.from(bytes.toString('latin1').replace(from, to), 'latin1');

test.each([
  ['a good Soup login', 'ouch42', soupLogin(PASSWORD), 'Login Request'],
  ['a refused Soup login', 'itch', soupLogin(), 'Login Request'],
  [
    'a Soup login whose length is too small',
    'ouch42',
    Buffer.concat([Buffer.of(0, 9), soupLogin().subarray(2)]),
    'Malformed',
  ],
  ['a Soup login with no length', 'ouch50', soupLogin().subarray(2), 'Malformed'],
  ['a Soup login cut short', 'ouch42', soupLogin().subarray(0, 30), 'Malformed'],
  ['a Soup login with a bad number', 'ouch42', changed(soupLogin(), /1$/, 'x'), 'Malformed'],
  ['a Soup login at the FIX port', 'fix', soupLogin(), 'Malformed'],
  ['a FIX Logon at a Soup port', 'ouch42', logon({ 554: SECRET }), 'Malformed'],
  ['a good FIX Logon', 'fix', logon({ 554: PASSWORD }), 'Logon'],
  ['a refused FIX Logon', 'fix', frame(`35=A|49=FIX|34=1|95=17|96=${SECRET}|${SECRET}|`), 'Logon'],
  [
    'a FIX Logon with a bad checksum',
    'fix',
    changed(logon({ 554: SECRET }), '108=30', '108=31'),
    'Malformed',
  ],
  [
    'a FIX Logon whose length ends in its password',
    'fix',
    changed(logon({ 554: SECRET }), /9=\d+/, '9=61'),
    'Malformed',
  ],
  ['a FIX Logon with bad data', 'fix', frame(`35=A|95=3|96=${SECRET}|${SECRET}|`), 'Malformed'],
  ['a FIX Logon with the wrong delimiter', 'fix', changed(logon({ 554: SECRET }), /\cA/g, '|'), 'Malformed'],
])('the password is masked in %s', async (_, protocol, bytes, name) => {
  const { ports, wire, named, close } = await logged();
  const { socket, closed } = await dial(ports[protocol], () => {});
  socket.end(bytes);
  expect((await named(name)).direction).toBe('in');
  await closed;
  await close();
  const rawText = ({ raw }) => (protocol === 'fix' ? raw : Buffer.from(raw, 'hex').toString('latin1'));
  expect(JSON.stringify([wire.all, wire.all.map(rawText)])).not.toMatch(/hun|er2x|secret/i);
});

test('the sandbox gets a copy and where the gateway listens, and nothing for heartbeats', async () => {
  const run = await liveRun();
  const proxy = await faultyProxy(run.address.url);
  run.atEnd(proxy.close);
  const posts = [];
  proxy.fault = ({ url, body }) => void (url.endsWith('/messages') && posts.push(body));
  const { ports, close } = await gatewayFor(
    { address: { ...run.address, url: proxy.url } },
    { ports: { ouch42: 0, itch: 0 } },
  );
  const client = await ouch42(ports.ouch42);
  client.enter({ token: 'A', price: 99_000 });
  const read = (cursor) => run.api.messages(run.address.run, { cursor });
  let page;
  while ((page = await read()).messages.length < 5) await sleep(20);
  expect(outline(page.messages).slice(3)).toEqual(['in Enter Order OUCH:A', 'out Accepted OUCH:A']);
  expect(page.gateways).toEqual([
    { host: '127.0.0.1', ports, logins: { ouch42: ['OUCH', 'FLITE', 'RASH', 'QIX'], itch: 'any' } },
  ]);

  const before = posts.length;
  await client.packets.take(2);
  expect(posts).toHaveLength(before);
  await close();
  expect(await read(page.cursor)).toMatchObject({ messages: [], dropped: 0, gateways: [] });
  expect(posts.join()).not.toContain(PASSWORD);
});

test('what cannot be copied to the sandbox is counted, and a busy feed leaves room for orders', async () => {
  const { address, api } = await liveRun();
  const upload = new Upload('flooded');
  const decode = () => ({
    number: 1,
    direction: 'out',
    at: '2026-01-05T15:00:00.000Z',
    date: '2017-11-20',
    time: '10:00:00.000000000',
    protocol: 'itch',
    login: null,
    name: 'Trade',
    raw: '',
    fields: {},
  });
  for (let count = 0; count < 6000; count++) upload.add({ protocol: 'itch', heartbeat: false, decode });
  upload.add({ protocol: 'fix', heartbeat: false, decode: () => ({ ...decode(), protocol: 'fix' }) });
  upload.start(address);
  const kept = [];
  let page;
  while (!kept.some(({ protocol }) => protocol === 'fix')) {
    page = await api.messages(address.run, { cursor: page?.cursor });
    kept.push(...page.messages);
    await sleep(50);
  }
  await upload.close();
  expect(kept.length + page.dropped).toBe(6001);
});

test('--wire-log writes JSON lines, and a bad path is refused at once', async () => {
  const { address } = await liveRun();
  const file = join(address.data, 'wire.jsonl');
  const gateway = await startGateway(address, ['--fix', '0', '--wire-log', file]);
  await (await fixClient(gateway.ports.fix)).logon({ 554: PASSWORD }).finally(() => gateway.stop());
  const messages = readFileSync(file, 'utf8')
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(outline(messages)).toEqual(['in Logon', 'out Logon', 'out Logout']);
  expect(messages[0].fields.Password).toBe('******');

  const flags = ['--url', address.url, '--run', address.run, '--fix', '0', '--wire-log', join(file, 'x')];
  const refused = launch(['gateway', ...flags], { TICKYARD_KEY: address.key });
  expect(await refused.exited).toBe(2);
  expect(refused.output.all[0]).toMatch(/^tickyard: Cannot write --wire-log/);
});

test("in memory, heartbeats and the feed cannot push out an order's messages", () => {
  const log = new MessageLog({ orderEntry: 2, itch: 1, heartbeats: 1 });
  const sent = [
    ['fix', 'Logon'],
    ['fix', 'New Order Single'],
    ['fix', 'Execution Report'],
    ['itch', 'Add Order'],
    ['fix', 'Heartbeat'],
    ['itch', 'Trade'],
    ['itch', 'Server Heartbeat'],
  ];
  sent.forEach(([protocol, name], index) => log.add({ number: index + 1, protocol, name }));
  expect([log.messages.map(({ number }) => number), log.dropped]).toEqual([[2, 3, 6, 7], 3]);
});
