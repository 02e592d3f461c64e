import { fixClient } from '../support/fix.ts';
import { ouch42, ouch50 } from '../support/ouch.ts';
import { sandbox } from './harness.ts';

const { market } = sandbox();

async function loggedOn(port, compId) {
  const client = await fixClient(port, { compId });
  return Object.assign(client, { reply: await client.logon() });
}

const accepted = (events) =>
  events.filter(({ type }) => type === 'accepted').map(({ port, id }) => [port, id]);

test('without anyLogin, a login must name a port', async () => {
  const { ports } = await market();
  expect((await loggedOn(ports.fix, 'ACME')).reply).toMatchObject({
    35: '5',
    58: expect.stringContaining('no port'),
  });
});

describe('with anyLogin', () => {
  test('a firm keeps its own login and MPID, and a named port is still that port', async () => {
    const { ports, eventsUntil } = await market({}, { anyLogin: true });
    const fix = await loggedOn(ports.fix, 'ACME');
    fix.order({ 11: 'a', 44: '9.90', 109: 'ACMX' });
    expect(await fix.next()).toMatchObject({ 56: 'ACME', 150: '0', 109: 'ACMX' });
    const old = await ouch42(ports.ouch42, { username: 'acme1' });
    old.enter({ token: 'b', price: 99_000, firm: 'ACMX' });
    expect(await old.next()).toMatchObject({ type: 'A', firm: 'ACMX' });
    const recent = await ouch50(ports.ouch50, { username: 'acme1' });
    recent.enter({ token: 7, price: 99_000n });
    await recent.next();
    (await loggedOn(ports.fix, 'CROWD')).order({ 11: 'c', 44: '9.90' });
    expect(accepted(await eventsUntil(({ id }) => id === 'CROWD:c'))).toEqual([
      ['FIX', 'FIX:a'],
      ['OUCH', 'OUCH:b'],
      ['OUCH', 'OUCH#7'],
      ['CROWD', 'CROWD:c'],
    ]);
  });

  test('two logins on one port keep their numbers and orders apart, and the first to trade has the plain ids', async () => {
    const { ports, eventsUntil, crowd, gateway } = await market({}, { anyLogin: true });
    const [late, early] = [await loggedOn(ports.fix, 'B:1'), await loggedOn(ports.fix, 'A')];
    early.order({ 11: 'x', 44: '9.90' });
    expect(await early.next()).toMatchObject({ 34: '2', 150: '0' });
    late.order({ 11: 'x', 44: '9.95' });
    expect(await late.next()).toMatchObject({ 34: '2', 150: '0' });
    await crowd('sell', 100, '9.95');
    expect(await late.next()).toMatchObject({ 150: '2', 11: 'x', 31: '9.95' });
    early.cancel({ 11: 'y', 41: 'x' });
    expect(await early.next()).toMatchObject({ 34: '3', 150: '4', 14: '0' });
    expect(accepted(await eventsUntil(({ type }) => type === 'cancelled')).slice(0, 2)).toEqual([
      ['FIX', 'FIX:x'],
      ['FIX', 'FIX/B%3A1:x'],
    ]);
    expect(['FIX:x', 'FIX/B%3A1:x', 'c1'].map((id) => gateway.owns('TEST', id))).toEqual([true, true, false]);
  });

  test('logins are limited in length and in number', async () => {
    const { ports } = await market({}, { anyLogin: true, limits: { otherLogins: 1 } });
    const replies = [];
    for (const name of ['X'.repeat(33), 'ONE', 'TWO', 'FIX'])
      replies.push((await loggedOn(ports.fix, name)).reply);
    expect(replies).toMatchObject([
      { 35: '5', 58: expect.stringContaining('1 to 32') },
      { 35: 'A' },
      { 35: '5', 58: expect.stringContaining('at most 1 logins') },
      { 35: 'A' },
    ]);
  });
});
