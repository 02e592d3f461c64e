import { runScenario } from '../../shared/scenario/library.ts';
import { fixClient, fixMessage, NOW } from '../support/fix.ts';
import { ouch42, ouch50 } from '../support/ouch.ts';
import { TEN_O_CLOCK, sandbox } from './harness.ts';
import { faultyProxy, problem } from './proxy.ts';

const { liveRun, gatewayFor } = sandbox();

const NO_REJECT = { symbol: 'ZVZZT', expect: { none: [{ type: 'rejected' }] } };
const ORDER = { 11: 'a', 44: '9.90' };
const RESENT = { 43: 'Y', 122: NOW };
const ENTER = { token: 'A', price: 99_000 };

async function loggedOn(port, options) {
  const client = await fixClient(port, options);
  await client.logon();
  return client;
}

/** Each protocol's client, and a way to learn that the gateway has read all that it sent. */
const PROTOCOLS = {
  fix: [
    loggedOn,
    (client) => (client.send('1', { 112: 'last' }), (all) => all.some((message) => message[112])),
  ],
  ouch42: [
    ouch42,
    (client) => (
      client.enter({ token: 'LAST', price: 90_000 }),
      (all) => all.some(({ token }) => token === 'LAST')
    ),
  ],
  ouch50: [ouch50, (client) => (client.send({ type: 'Q' }), (all) => all.some(({ type }) => type === 'Q'))],
};

/** Has a client do `act`, and then checks that nothing was rejected. `act` may give the client that has taken over. */
async function checked(protocol, act, { at = '10:00:00', fault } = {}) {
  const run = await liveRun({ steps: [{ at }] }, { speed: 0 });
  const proxy = await faultyProxy(run.address.url);
  run.atEnd(proxy.close);
  if (fault) proxy.fault = fault;
  const { gateway, ports } = await gatewayFor({ address: { ...run.address, url: proxy.url } });
  const [connect, mark] = PROTOCOLS[protocol];
  let client = await connect(ports[protocol]);
  const done = await act(client, (options) => connect(ports[protocol], options));
  if (done?.socket) client = done;
  const found = mark(client);
  await client.until((all) => client.closed || found(all));
  await gateway.settled();
  await run.steps(NO_REJECT);
  const events = await run.finish();
  const { verdict } = await run.api.getRun(run.address.run);
  return { ...run, client, events, verdict, rejected: events.filter(({ type }) => type === 'rejected') };
}

// prettier-ignore
const FAULTS = [
  ['a short sale with no locate', 'fix', (c) => c.order({ ...ORDER, 54: 5 }), 'FIX:a', 'order', 'bad-locate'],
  ['an unknown symbol', 'fix', (c) => c.order({ ...ORDER, 55: 'NONE' }), 'FIX:a', 'order', 'bad-symbol'],
  ["another firm's MPID", 'fix', (c) => c.order({ ...ORDER, 109: 'MLRO' }), 'FIX:a', 'order', 'bad-firm'],
  ['an unsupported value', 'fix', (c) => c.order({ ...ORDER, 21: 3 }), 'FIX:a', 'order', 'unsupported'],
  ['a cancel of an unknown order', 'fix', (c) => c.cancel({ 11: 'b', 41: 'a' }), 'FIX:a', 'cancel', 'unknown-order'],
  ['a used ClOrdID', 'fix', (c) => [c.order(ORDER), c.order(ORDER)], 'FIX:a', 'order', 'duplicate-id'],
  ['another order passed off as a resend', 'fix', (c) => [c.order(ORDER), c.order({ ...ORDER, ...RESENT, 38: 200 })], 'FIX:a', 'order', 'duplicate-id'],
  ['a missing tag', 'fix', (c) => c.order({ ...ORDER, 38: undefined }), 'FIX:a', 'order', 'bad-message'],
  ['a missing ClOrdID', 'fix', (c) => c.order({ 44: '9.90' }), 'FIX:', 'order', 'bad-message'],
  ['a hostile ClOrdID', 'fix', (c) => c.cancel({ 11: 'b', 41: '\x1b\xff'.repeat(1500) }), `FIX:${'?'.repeat(124)}`, 'cancel', 'bad-message'],
  ['an unsupported type', 'fix', (c) => c.send('H', { 11: 'a' }), 'FIX:a', 'message', 'unsupported'],
  ['a MsgSeqNum that is too low', 'fix', (c) => c.order({ ...ORDER, 34: 1 }), 'FIX:a', 'order', 'bad-message'],
  ['a wrong CompID', 'fix', (c) => c.order({ ...ORDER, 56: 'ARCA' }), 'FIX:a', 'order', 'bad-message'],
  ['a wrong checksum', 'fix', (c) => c.socket.write(fixMessage('D', 2, ORDER).toString().replace('11=a', '11=b')), 'FIX:', 'message', 'bad-message'],
  ['an unsupported display', 'ouch42', (c) => c.enter({ ...ENTER, display: 'Q' }), 'OUCH:A', 'order', 'bad-display'],
  ['a used token', 'ouch42', (c) => [c.enter(ENTER), c.enter(ENTER)], 'OUCH:A', 'order', 'duplicate-id'],
  ['other terms under a used token, after a reconnect', 'ouch42', async (c, again) => { c.enter(ENTER); await c.next(); const back = await again(); back.enter({ ...ENTER, shares: 200 }); return back; }, 'OUCH:A', 'order', 'duplicate-id'],
  ['a cancel of an unknown token', 'ouch42', (c) => c.cancel('A'), 'OUCH:A', 'cancel', 'unknown-order'],
  ['an invalid replace', 'ouch42', (c) => [c.enter(ENTER), c.replace({ ...ENTER, existing: 'A', token: 'B', display: 'Q' })], 'OUCH:A', 'replace', 'bad-display'],
  ['Trade Now', 'ouch42', (c) => c.send({ type: 'N', token: 'A' }), 'OUCH:A', 'message', 'unsupported'],
  ['an order for a Halt Cross that is not coming', 'ouch42', (c) => c.enter({ token: 'A', price: 0x7fffffff, cross: 'H' }), 'OUCH:A', 'order', 'no-halt-cross'],
  ['a message cut short', 'ouch42', (c) => c.sendPacket({ type: 'U', payload: Buffer.from('OA') }), 'OUCH:', 'message', 'bad-message'],
  ['a UserRefNum that does not rise', 'ouch50', (c) => [5, 4].forEach((token) => c.enter({ token, price: 99_000n })), 'OUCH#4', 'order', 'duplicate-id'],
  ['Mass Cancel', 'ouch50', (c) => c.send({ type: 'C', token: 1, firm: '', stock: '' }), 'OUCH#1', 'message', 'unsupported'],
];

test.each(FAULTS)('%s in %s fails a check for no rejects', async (_, protocol, act, id, action, reason) => {
  const { verdict, rejected, events, api, address } = await checked(protocol, act);
  const port = protocol === 'fix' ? 'FIX' : 'OUCH';
  expect(rejected).toMatchObject([{ symbol: 'ZVZZT', id, firm: 'TEST', port, action, reason }]);
  expect(verdict).toBe('failed');
  const replayed = runScenario(await api.exportScenario(address.run, { format: 'yaml' })).events;
  const textOf = (all) => all.map((event) => JSON.stringify(event)).sort();
  expect(textOf(replayed)).toEqual(textOf(events));
});

test('so does a FIX order for Market Hours that comes after them', async () => {
  const { verdict, rejected, client } = await checked('fix', (c) => (c.order(ORDER), c.next()), {
    at: '16:00:01',
  });
  expect([verdict, rejected]).toMatchObject(['failed', [{ id: 'FIX:a', reason: 'already-expired' }]]);
  expect(client.all[1]).toMatchObject({ 150: '8', 58: 'C' });
});

test('so does a step that the API refuses, in its turn', async () => {
  const fault = ({ body }) => (/"order":[^}]*BAD/.test(body) ? problem(400, 'not this one') : undefined);
  const act = (client) => ['A', 'BAD', 'C'].forEach((token) => client.enter({ ...ENTER, token }));
  const { verdict, events } = await checked('ouch42', act, { fault });
  expect(verdict).toBe('failed');
  expect(events.filter(({ tag }) => tag).slice(0, 3)).toMatchObject([
    { type: 'accepted', id: 'OUCH:A' },
    { type: 'rejected', id: 'OUCH:BAD', action: 'order', reason: 'api-refused', note: 'not this one' },
    { type: 'accepted', id: 'OUCH:C' },
  ]);
});

test('a FIX resend is no fault', async () => {
  const { verdict } = await checked('fix', (client) => {
    client.order(ORDER);
    client.order({ ...ORDER, ...RESENT, 34: 2 });
    client.order({ ...ORDER, ...RESENT });
    client.order({ ...ORDER, 97: 'Y' });
  });
  expect(verdict).toBe('passed');
});

test('the same OUCH bytes after a reconnect are no fault', async () => {
  const sendAll = (client) => {
    client.enter(ENTER);
    client.replace({ ...ENTER, existing: 'A', token: 'B', shares: 200 });
    client.cancel('B');
  };
  const { verdict, client } = await checked('ouch42', async (first, again) => {
    sendAll(first);
    await first.take(3);
    const back = await again({ sequence: 5 });
    sendAll(back);
    return back;
  });
  expect(verdict).toBe('passed');
  expect(client.all[0]).toMatchObject({ type: 'A', token: 'LAST' });
});

test("a flood of bad requests is all on record, and each reply bears its event's time", async () => {
  const { rejected, client } = await checked('ouch42', (c) => {
    for (let count = 0; count < 2500; count++) c.enter({ ...ENTER, token: `T${count}`, stock: '\xff\x00' });
  });
  expect(rejected).toHaveLength(2500);
  expect(rejected[0].note).toBe('the run has no symbol "\\u00ff\\u0000"');
  expect(client.all[2500]).toEqual({ type: 'J', timestamp: TEN_O_CLOCK, token: 'T2499', reason: 'S' });
});

test('a refusal under a used id leaves that order as it is', () => {
  const { passed, events } = runScenario({
    date: '2017-11-20',
    symbols: { ZVZZT: { previousClose: 10 } },
    steps: [
      { order: { id: 'a', side: 'buy', qty: 100, price: 10 } },
      { refused: { id: 'a', reason: 'duplicate-id' } },
      { refused: { id: 'b', reason: 'bad-locate', note: 'no locate' } },
      { expect: { order: { id: 'a', status: 'open', open: 100 } } },
      { expect: { order: { id: 'b', status: 'rejected' } } },
    ],
  });
  expect(passed).toBe(true);
  expect(events.at(-1)).toMatchObject({ action: 'order', note: 'no locate', rule: 'Regulation SHO 203(b)' });
});
