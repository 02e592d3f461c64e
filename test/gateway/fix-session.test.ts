import { NOW, fixClient, fixMessage, frame } from '../support/fix.ts';
import { PASSWORD } from '../support/wire.ts';
import { sandbox } from './harness.ts';

const { market } = sandbox();
const AGAIN = { 43: 'Y', 122: NOW };

async function loggedOn(logon, options) {
  const run = await market({}, options);
  const client = await fixClient(run.ports.fix);
  expect(await client.logon(logon)).toMatchObject({ 35: 'A', 34: '1', 49: 'INET', 56: 'FIX', 98: '0' });
  return { ...run, client };
}

/** A Test Request with this number is answered, and with nothing before its answer. */
async function expectNext(client, number) {
  client.number = number;
  client.send('1', { 112: `is ${number}` });
  expect(await client.next()).toMatchObject({ 35: '0', 112: `is ${number}` });
}

test('a gap fill sets the next number', async () => {
  const { client } = await loggedOn();
  client.send('4', { 123: 'Y', 36: 13 });
  await expectNext(client, 13);
});

test('an old gap fill that is a possible duplicate is ignored', async () => {
  const { client } = await loggedOn();
  client.send('4', { 123: 'Y', 36: 10 });
  client.send('4', { 34: 7, ...AGAIN, 123: 'Y', 36: 8 });
  await expectNext(client, 10);
});

test('a reset may raise the number, whatever its own, but not lower it', async () => {
  const { client } = await loggedOn();
  client.send('4', { 34: 0, 36: 20 });
  client.send('4', { 34: 99, 36: 5 });
  expect(await client.next()).toMatchObject({ 35: '3', 371: '36', 373: '5' });
  await expectNext(client, 20);
});

test('orders beyond a gap wait for it, and each is entered once', async () => {
  const { client } = await loggedOn();
  client.order({ 34: 3, 11: 'second', 44: '9.00' });
  client.order({ 34: 4, 11: 'third', 44: '9.00' });
  expect(await client.next()).toMatchObject({ 35: '2', 7: '2', 16: '0' });
  ['first', 'second', 'third'].forEach((id, index) =>
    client.order({ 34: index + 2, ...AGAIN, 11: id, 44: '9.00' }),
  );
  expect((await client.take(3)).map((report) => report[11])).toEqual(['first', 'second', 'third']);
  await expectNext(client, 5);
});

test('a resend repeats reports as they were, and fills the gaps between them', async () => {
  const { client } = await loggedOn();
  client.order({ 11: 'a', 44: '9.00' });
  const report = await client.next();
  await expectNext(client, 3);
  await expectNext(client, 4);
  client.send('2', { 7: 1, 16: 0 });
  const { 9: _length, 52: sent, ...body } = report;
  expect(await client.take(3)).toMatchObject([
    { 35: '4', 34: '1', 43: 'Y', 123: 'Y', 36: '2' },
    { ...body, 43: 'Y', 122: sent },
    { 35: '4', 34: '3', 43: 'Y', 123: 'Y', 36: '5' },
  ]);
  client.send('2', { 7: 2, 16: 2 });
  client.send('2', { 7: 50, 16: 0 });
  expect(await client.take(2)).toMatchObject([
    { 34: '2', 11: 'a' },
    { 34: '5', 35: '3', 371: '7' },
  ]);
});

test('when both sides have a gap, each gets its resend', async () => {
  const { client, ports, crowd } = await loggedOn();
  client.order({ 11: 'a', 44: '10.00' });
  await client.next();
  client.send('5');
  expect(await client.next()).toMatchObject({ 35: '5', 34: '3' });
  await client.ended;
  await crowd('sell', 100, '10.00');

  const back = await fixClient(ports.fix, { number: 6 });
  await back.logon();
  expect(await back.next()).toMatchObject({ 35: '2', 7: '4' });
  back.send('2', { 7: 4, 16: 0 });
  await back.until((all) => all.find((message) => message[150] === '2'));
  back.send('4', { 34: 4, ...AGAIN, 123: 'Y', 36: 8 });
  back.send('1', { 112: 'level' });
  await back.until((all) => all.find((message) => message[112] === 'level'));
  expect(back.all.filter((message) => message[35] === '2')).toHaveLength(1);
});

test('a number that is too low ends the session, at logon too, whatever ResetSeqNumFlag says', async () => {
  const { client, ports } = await loggedOn();
  client.send('0', { 34: 1 });
  const tooLow = { 35: '5', 58: expect.stringContaining('too low, expecting 2 but received 1') };
  expect(await client.next()).toMatchObject(tooLow);
  await client.ended;
  expect(await (await fixClient(ports.fix)).logon({ 141: 'Y' })).toMatchObject(tooLow);
  expect(await (await fixClient(ports.fix, { number: 2 })).logon()).toMatchObject({ 35: 'A', 34: '3' });
});

test('a silent client gets a heartbeat, a Test Request and a Logout', async () => {
  const { client } = await loggedOn({ 108: 1 });
  await client.ended;
  expect(client.all.map((message) => message[35]).join('')).toMatch(/^A0*10*5$/);
  expect(client.all.at(-1)[58]).toBe('no answer to a Test Request');
});

test('a message with a bad field is rejected, and the session goes on', async () => {
  const { client } = await loggedOn();
  const cases = [
    [{ 11: undefined }, 11, 1],
    [{ 11: '' }, 11, 4],
    [{ 11: 'x'.repeat(65) }, 11, 5],
    [{ 54: 'Z' }, 54, 5],
    [{ 38: '1e2' }, 38, 6],
    [{ 44: 'ten' }, 44, 6],
    [{ 52: 'noon' }, 52, 6],
    [{ 43: 'Y' }, 122, 1],
    [{ 43: 'Y', 122: '20171120-15:00:01' }, 122, 10],
  ];
  for (const [fields] of cases) client.order({ 11: 'a', 44: '9.00', ...fields });
  client.send('H', { 11: 'a' });
  client.order({ 11: 'a', 44: '9.00', 9999: 'unknown tags are ignored' });
  expect(await client.take(cases.length + 2)).toMatchObject([
    ...cases.map(([, tag, code], index) => ({
      35: '3',
      45: `${index + 2}`,
      372: 'D',
      371: `${tag}`,
      373: `${code}`,
    })),
    { 35: 'j', 372: 'H', 380: '3' },
    { 35: '8', 150: '0' },
  ]);
});

test.each([
  ['a wrong checksum', Buffer.from(fixMessage('0', 2).toString().replace('INET', 'INEU')), /the checksum is/],
  ['a wrong length', Buffer.from(`${fixMessage('0', 2).toString().replace('INET', 'INET2')}`), /BodyLength/],
  ['another version', Buffer.from('8=FIX.4.4\x019=5\x01'), /must start with 8=FIX.4.2/],
  ['too great a length', Buffer.from('8=FIX.4.2\x019=5000\x01'), /passes the limit of 4096/],
  ['no number', fixMessage('0', undefined), /MsgSeqNum \(34\) is missing/],
  ['no tag', frame('35=0|34=2|oops|'), /"oops" is not tag=value/],
  ['a long Text', fixMessage('D', 2, { 58: 'x'.repeat(129) }), /longer than 128 bytes/],
  ["another's CompID", fixMessage('0', 2, {}, 'OTHER'), /is not that of the Logon/],
])('%s ends the session, and says why', async (_, bytes, why) => {
  const { client, logged } = await loggedOn();
  client.socket.write(bytes);
  await client.ended;
  expect(client.all.at(-1)).toMatchObject({ 35: '5', 58: expect.stringMatching(why) });
  await logged(why);
});

test('messages may be split or merged anyhow', async () => {
  const { client } = await loggedOn();
  const bytes = Buffer.concat([2, 3, 4].map((number) => fixMessage('1', number, { 112: number })));
  for (const byte of bytes.subarray(0, 100))
    await new Promise((sent) => client.socket.write(Buffer.of(byte), () => setImmediate(sent)));
  client.socket.write(bytes.subarray(100));
  expect((await client.take(3)).map((message) => message[112])).toEqual(['2', '3', '4']);
});

test('a client that stops reading is dropped at the limit of its backlog', async () => {
  const { client, log } = await loggedOn({}, { limits: { backlog: 100 } });
  client.socket.pause();
  const dropped = () => log.all.some((line) => line.endsWith('the client is more than 100 messages behind'));
  // Long answers soon fill the system's own buffers.
  for (let sent = 0; sent < 20_000 && !dropped(); sent++) {
    client.send('1', { 112: 'x'.repeat(3900) });
    if (sent % 10 === 0) await new Promise(setImmediate);
  }
  expect(dropped()).toBe(true);
  await client.drop();
});

test('a logon that is refused says why, and moves no number', async () => {
  const { ports } = await market({}, { fixNeedsPassword: true });
  const attempt = async (fields, compId) => (await fixClient(ports.fix, { compId })).logon(fields);
  const refused = (why) => ({ 35: '5', 58: expect.stringMatching(why) });
  expect(await attempt({})).toMatchObject(refused(/needs the password/));
  expect(await attempt({ 554: 'guess' })).toMatchObject(refused(/wrong password/));
  expect(await attempt({ 554: PASSWORD }, 'NOBODY')).toMatchObject(refused(/no port "NOBODY"/));
  expect(await attempt({ 554: PASSWORD }, 'OUCH')).toMatchObject(refused(/no port "OUCH"/));
  expect(await attempt({ 554: PASSWORD, 56: 'NYSE' })).toMatchObject(refused(/TargetCompID must be INET/));
  expect(await attempt({ 554: PASSWORD, 108: undefined })).toMatchObject(refused(/HeartBtInt/));
  expect(await attempt({ 95: PASSWORD.length, 96: PASSWORD })).toMatchObject({ 35: 'A', 34: '1' });
  expect(await attempt({ 554: PASSWORD, 34: 2 })).toMatchObject(refused(/already logged on/));
});

test('a wrong password is refused even where none is needed', async () => {
  const { ports } = await market();
  expect(await (await fixClient(ports.fix)).logon({ 554: 'guess' })).toMatchObject({ 35: '5' });
});
