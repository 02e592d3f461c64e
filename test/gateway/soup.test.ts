import { createKey } from '../../shared/sandbox/keys.ts';
import { itch } from '../../shared/protocols/itch/messages.ts';
import { inbound42 } from '../../shared/protocols/ouch/messages42.ts';
import { encodeData, encodePacket } from '../../shared/protocols/soup/packets.ts';
import { DEFAULTS_42, ouch42, soupClient } from '../support/ouch.ts';
import { sandbox } from './harness.ts';

const { market, liveRun, gatewayFor } = sandbox();
const order = (token, fields) =>
  inbound42.encode({ type: 'O', ...DEFAULTS_42, token, price: 100_000, ...fields });
const data = (...messages) => encodeData('U', messages);

test('a login needs the password, a port that speaks OUCH, and the present session', async () => {
  const { ports, logged } = await market();
  const attempt = async (login) => {
    const client = await soupClient(ports.ouch42);
    const reply = await client.login(login);
    await (reply.type === 'J' ? client.ended : client.drop());
    return reply;
  };
  expect(await attempt({ password: 'guess' })).toEqual({ type: 'J', reason: 'A' });
  expect(await attempt({ password: '' })).toEqual({ type: 'J', reason: 'A' });
  expect(await attempt({ username: 'NOBODY' })).toEqual({ type: 'J', reason: 'A' });
  expect(await attempt({ username: 'FIX' })).toEqual({ type: 'J', reason: 'A' });
  expect(await attempt({ session: 'YESTERDAY' })).toEqual({ type: 'J', reason: 'S' });
  await logged(/login refused: wrong password/);
  const { session } = await attempt({ username: '  ouch', password: '    SECRET' });
  // The one message so far is the start of the day.
  for (const [asked, given] of [
    [1, 1],
    [2, 2],
    [0, 2],
    [99, 2],
  ])
    expect(await attempt({ session, sequence: asked })).toEqual({ type: 'A', session, sequence: given });
});

test('a client that comes back gets what it missed, and takes the place of its old line', async () => {
  const { ports, crowd } = await market();
  const first = await ouch42(ports.ouch42);
  first.enter({ token: 'A', price: 100_000 });
  await first.next();
  const second = await ouch42(ports.ouch42, { session: first.session, sequence: 2 });
  await first.ended;
  await crowd('sell', 100, '10.00');
  expect(await second.take(2)).toMatchObject([{ type: 'A' }, { type: 'E' }]);
  expect(second.raw[0]).toEqual(first.raw[1]);
});

test('packets may be split or merged anyhow, with debug text among them', async () => {
  const { ports } = await market();
  const client = await ouch42(ports.ouch42);
  const debug = encodePacket({ type: '+', payload: Buffer.from('hello') });
  // The second leaves out its optional last byte.
  const bytes = Buffer.concat([data(order('A')), debug, data(order('B').subarray(0, -1), order('C'))]);
  for (const byte of bytes.subarray(0, 70))
    await new Promise((sent) => client.socket.write(Buffer.of(byte), () => setImmediate(sent)));
  client.socket.write(bytes.subarray(70));
  expect((await client.take(3)).map(({ type, token }) => type + token)).toEqual(['AA', 'AB', 'AC']);
});

test.each([
  ['an unknown packet', Buffer.from('\x00\x01?'), /SoupBinTCP has no message of type \?/],
  ['an empty packet', Buffer.of(0, 0), /an empty SoupBinTCP message/],
  ['a huge packet', Buffer.of(0xff, 0xff), /65537 bytes passes the limit of 4096/],
  ["a server's packet", encodePacket({ type: 'H' }), /may not send type H/],
  ['an unknown message', data(Buffer.from('\x1b[2J')), /OUCH 4.2 has no message of type 0x1b/],
  ['a short message', data(order('A').subarray(0, 20)), /message O has 49 bytes, not 20/],
  ['a token that is no text', data(order('\x00\n')), /the token "\\u0000\\n"/],
])('%s ends that session alone, and the log says why', async (_, bytes, why) => {
  const { ports, logged } = await market();
  const [client, other] = [await ouch42(ports.ouch42), await ouch42(ports.ouch42, { username: 'FLITE' })];
  client.socket.write(Buffer.concat([bytes, data(order('AFTER'))]));
  await client.ended;
  expect(await logged(why)).toMatch(/^ouch42 127\.0\.0\.1:\d+ "OUCH": closed: malformed message/);
  other.enter({ token: 'A', side: 'S', price: 100_000, tif: 0 });
  expect(await other.next()).toMatchObject({ type: 'A', state: 'D' });
});

test('a client must log in first, in time, and then be heard from', async () => {
  const hurried = await market({}, { limits: { loginSeconds: 0.2 } });
  await (
    await soupClient(hurried.ports.ouch42)
  ).ended;
  await hurried.logged(/no login within 0.2 s/);

  const { ports, logged } = await market({}, { limits: { silenceSeconds: 1.5 } });
  const eager = await soupClient(ports.ouch42);
  eager.socket.write(data(order('A')));
  await logged(/type U came before the login/);
  await (
    await ouch42(ports.ouch42, { heartbeats: false })
  ).ended;
  await logged(/no heartbeat for 1.5 s/);
});

test('an idle session gets heartbeats, and a logout closes it', async () => {
  const { ports, logged } = await market();
  const client = await ouch42(ports.ouch42);
  expect(await client.packets.next()).toEqual({ type: 'H' });
  client.sendPacket({ type: 'O' });
  await client.ended;
  await logged(/the client logged out/);
});

test('connections beyond the limit are refused', async () => {
  const { ports, logged } = await market({}, { limits: { connections: 1 } });
  await ouch42(ports.ouch42);
  await (
    await soupClient(ports.ouch42)
  ).ended;
  await logged(/a connection is refused, since 1 are open/);
});

test('a flood beyond the limit of unanswered requests is slowed, and none of it is lost', async () => {
  const { ports } = await market({}, { limits: { unanswered: 50 } });
  const client = await ouch42(ports.ouch42);
  const tokens = Array.from({ length: 3000 }, (_, index) => `T${index}`);
  client.socket.write(
    data(...tokens.map((token, index) => order(token, { stock: index % 3 ? 'ZVZZT' : 'ZWZZT' }))),
  );
  expect((await client.take(tokens.length)).map(({ token }) => token)).toEqual(tokens);
});

test('when the run ends, so does the session, and a later login reads it all again', async () => {
  const { ports, stop, followed } = await market();
  const client = await ouch42(ports.ouch42);
  await stop();
  await Promise.all([followed, client.ended]);
  expect(client.all).toMatchObject([{ event: 'S' }, { event: 'E' }]);
  expect(client.packets.all.at(-1)).toEqual({ type: 'Z' });
  const late = await ouch42(ports.ouch42);
  await late.ended;
  expect(late.raw).toEqual(client.raw);
});

test('the ITCH feed shows displayed orders under the numbers that OUCH gave them', async () => {
  const { ports, crowd } = await market();
  const feed = await soupClient(ports.itch, itch.decode);
  await feed.login({ username: 'ANYONE' });
  const client = await ouch42(ports.ouch42);
  client.enter({ token: 'HIDDEN', price: 99_000, display: 'N' });
  client.enter({ token: 'SHOWN', price: 100_000, stock: 'ZWZZT' });
  client.enter({ token: 'HIT', price: 100_000 });
  const [, shown, hit] = await client.take(3);
  await crowd('sell', 100, '10.00');
  const { match } = await client.next();
  await feed.until((all) => all.find(({ type }) => type === 'E'));
  const added = feed.all.filter(({ type }) => type === 'A');
  expect(added.map(({ ref }) => ref).sort()).toEqual([hit.reference, shown.reference]);
  expect(feed.all.find(({ type }) => type === 'E')).toMatchObject({ ref: hit.reference, match });
  expect(feed.all.slice(0, 3).map(({ type }) => type)).toEqual(['S', 'R', 'R']);
});

test("a guest trades through its own ports, and its feed shows others' displayed orders", async () => {
  const run = await liveRun({}, { guests: ['BETA'] });
  const { key } = await createKey(run.server.store, 'BETA');
  const { ports } = await gatewayFor({ address: { ...run.address, key } });
  const feed = await soupClient(ports.itch, itch.decode);
  await feed.login();
  await run.crowd('sell', 300, '10.00');
  const client = await ouch42(ports.ouch42);
  client.enter({ token: 'A', price: 100_000 });
  expect(await client.take(2)).toMatchObject([
    { type: 'A', firm: 'BETA' },
    { type: 'E', liquidity: 'R' },
  ]);
  await feed.until((all) => all.find(({ type }) => type === 'E'));
  expect(feed.all.find(({ type }) => type === 'A')).toMatchObject({ shares: 300, side: 'S' });
});
