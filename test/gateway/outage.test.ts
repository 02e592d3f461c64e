import { fixClient } from '../support/fix.ts';
import { ouch42 } from '../support/ouch.ts';
import { seeded } from '../support/random.ts';
import { sandbox } from './harness.ts';
import { faultyProxy, problem } from './proxy.ts';

const { liveRun, gatewayFor, market } = sandbox();

async function behindProxy(options) {
  const run = await liveRun();
  const proxy = await faultyProxy(run.address.url);
  run.atEnd(proxy.close);
  const gateway = await gatewayFor({ address: { ...run.address, url: proxy.url } }, options);
  return { ...run, ...gateway, proxy, client: await ouch42(gateway.ports.ouch42) };
}

test('an outage only delays orders and fills', async () => {
  const { client, proxy, logged, crowd } = await behindProxy();
  client.enter({ token: 'A', price: 100_000 });
  await client.next();
  proxy.fault = () => 'down';
  proxy.cut();
  await logged(/waiting for the API/);
  await crowd('sell', 100, '10.00');
  client.enter({ token: 'B', price: 99_000 });
  client.cancel('B');
  expect(await client.packets.next()).toEqual({ type: 'H' });
  proxy.fault = () => undefined;
  expect((await client.take(3)).map(({ type, token }) => type + token)).toEqual(['EA', 'AB', 'CB']);
  await logged(/the API answers again/);
});

test('through lost replies, throttling and bad gateways, each order is entered once and in order', async () => {
  const { client, proxy, eventsUntil } = await behindProxy();
  const random = seeded(7);
  const faults = [
    'lost',
    'lost',
    'down',
    problem(429, 'slow down'),
    { status: 404, body: '<html>' },
    problem(503, 'busy'),
  ];
  let injected = 0;
  proxy.fault = () => (random.chance(0.3) ? faults[injected++ % faults.length] : undefined);
  const tokens = [];
  while (injected < 2 * faults.length) {
    for (let count = 0; count < 3; count++)
      client.enter({ token: tokens[tokens.push(`T${tokens.length}`) - 1], price: 99_000 });
    await client.take(3);
  }
  expect(client.all.slice(1).map(({ type, token }) => type + token)).toEqual(
    tokens.map((token) => `A${token}`),
  );
  const events = await eventsUntil(({ id }) => id === `OUCH:${tokens.at(-1)}`);
  expect(events.filter(({ tag }) => tag).map(({ id }) => id)).toEqual(tokens.map((token) => `OUCH:${token}`));
});

test('a rate limit is waited out for as long as Retry-After asks', async () => {
  const { client, proxy, logged } = await behindProxy();
  const tries = [];
  const limited = { ...problem(429, 'slow down'), headers: { 'retry-after': '1' } };
  proxy.fault = ({ url }) =>
    url.endsWith('/steps') && tries.push(performance.now()) === 1 ? limited : undefined;
  client.enter({ token: 'A', price: 99_000 });
  expect(await client.next()).toMatchObject({ type: 'A', token: 'A' });
  expect(tries).toHaveLength(2);
  expect(tries[1] - tries[0]).toBeGreaterThanOrEqual(1000);
  await logged(/waiting for the API.*slow down/);
});

test('a step that the API refuses is rejected, and those sent with it are not', async () => {
  const { client, proxy, logged } = await behindProxy();
  proxy.fault = ({ body }) => (body.includes('BAD') ? problem(400, 'not this one') : undefined);
  client.socket.cork();
  for (const token of ['A', 'BAD', 'C']) client.enter({ token, price: 99_000 });
  client.socket.uncork();
  expect((await client.take(3)).map(({ type, token }) => type + token)).toEqual(['AA', 'JBAD', 'AC']);
  await logged(/"BAD" is refused: not this one/);
});

test('an order that is on its way when the run ends is rejected as closed', async () => {
  const { client, proxy, stop, logged } = await behindProxy();
  proxy.fault = () => 'down';
  client.enter({ token: 'A', price: 99_000 });
  await logged(/waiting for the API/);
  proxy.cut();
  await stop();
  proxy.fault = () => undefined;
  expect(await client.take(2)).toMatchObject([{ type: 'J', token: 'A', reason: 'C' }, { event: 'E' }]);
});

test('a key that is refused is no outage', async () => {
  const { proxy, followed } = await behindProxy();
  proxy.fault = () => problem(401, 'This key has been revoked.');
  proxy.cut();
  await expect(followed).rejects.toThrow('This key has been revoked.');
});

describe('cancel on disconnect', () => {
  test('cancels orders that are still on their way, and none sent after the next login', async () => {
    const { client, ports, proxy, logged, book } = await behindProxy({ cancelOnDisconnect: true });
    client.enter({ token: 'RESTS', price: 99_000 });
    await client.next();
    proxy.fault = () => 'down';
    client.enter({ token: 'IN FLIGHT', price: 99_000, stock: 'ZWZZT' });
    await logged(/waiting for the API/);
    await client.drop();
    const back = await ouch42(ports.ouch42, { sequence: 3 });
    back.enter({ token: 'LATER', price: 99_000 });
    proxy.fault = () => undefined;
    expect(await back.take(4)).toMatchObject([
      { type: 'A', token: 'IN FLIGHT' },
      { type: 'C', token: 'RESTS', reason: 'Z' },
      { type: 'C', token: 'IN FLIGHT', reason: 'Z' },
      { type: 'A', token: 'LATER' },
    ]);
    expect((await book()).orders.map(({ id }) => id)).toEqual(['OUCH:LATER']);
  });

  test('has its own letter in FIX', async () => {
    const { ports, eventsUntil } = await market({}, { cancelOnDisconnect: true });
    const client = await fixClient(ports.fix);
    await client.logon();
    client.order({ 11: 'a', 44: '9.90' });
    await client.next();
    await client.drop();
    await eventsUntil(({ type }) => type === 'cancelled');
    const back = await fixClient(ports.fix, { number: 3 });
    await back.logon();
    back.send('2', { 7: 3, 16: 0 });
    expect(await back.until((all) => all.find((message) => message[150]))).toMatchObject({
      150: '4',
      11: 'a',
      58: 'L',
    });
  });

  test('is off unless it is asked for', async () => {
    const { ports, logged } = await market();
    const client = await ouch42(ports.ouch42);
    client.enter({ token: 'A', price: 99_000 });
    await client.next();
    await client.drop();
    await logged(/closed: /);
    const back = await ouch42(ports.ouch42, { sequence: 3 });
    back.cancel('A');
    expect(await back.next()).toMatchObject({ type: 'C', reason: 'U' });
  });
});
