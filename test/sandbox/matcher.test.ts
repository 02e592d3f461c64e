import { matchBatch } from '../../shared/sandbox/matcher/matcher.ts';
import { LAST_ATTEMPT } from '../../shared/sandbox/queue.ts';
import { InjectedFault } from '../simulation/world.ts';
import { eventsNow, inWorld, market, ofType, order, refusal } from './support.ts';

/** A live run with an offer of 500, and buys of 100 as the API would queue them. They are not delivered. */
async function withBuys(world, client, count) {
  const { id } = await client.createRun(market([order('offer', 'sell', 500, 20)]), { speed: 1 });
  await world.time.pass();
  const deliveries = [];
  const push = jest.spyOn(world.queue, 'push').mockImplementation((group, body) => {
    deliveries.push({ id: `m${deliveries.length + 1}`, group, body, attempt: 1 });
  });
  for (let n = 1; n <= count; n++) await client.sendSteps(id, [order(`b${n}`, 'buy', 100, 20)]);
  push.mockRestore();
  const buyers = async () =>
    ofType(await eventsNow(world, client, id), 'trade', 'rejected').map((event) => event.buy ?? event.reason);
  return {
    id,
    deliveries,
    buyers,
    match: (batch, name = 'matcher') => matchBatch(world.process(name).sandbox, batch),
  };
}

const isEntry = (method, [item]) => method === 'put' && item.key.startsWith('entry/');
const DONE = { retry: [], dead: [] };

it(
  'commits a batch with one write',
  inWorld(async (world, client) => {
    const { deliveries, buyers, match } = await withBuys(world, client, 3);
    const writes = [];
    world.before = (method, [item]) => method === 'put' && writes.push(item.key);
    expect(await match(deliveries)).toEqual(DONE);
    expect(writes).toEqual(['entry/0000000000002']);
    expect(await buyers()).toEqual(['b1', 'b2', 'b3']);
  }),
);

it(
  "stops at a group's first failure and reports the rest of it, but not other groups",
  inWorld(async (world, client) => {
    const [first, other] = [await withBuys(world, client, 3), await withBuys(world, client, 1)];
    world.before = (method, args) => {
      if (isEntry(method, args) && args[0].key !== 'entry/0000000000002') throw new InjectedFault();
    };
    const [m1, m2, m3] = first.deliveries;
    const later = { ...m2, body: m2.body.replace('"format":2', '"format":3') };
    const result = await first.match([m1, later, { ...other.deliveries[0], id: 'other' }, m3]);
    expect(result).toEqual({ retry: ['m2', 'm3'], dead: [] });
    expect(world.errors.splice(0).map(({ name }) => name)).toEqual(['LaterFormatError']);
    expect([await first.buyers(), await other.buyers()]).toEqual([['b1'], ['b1']]);
    expect(await first.match([m2, m3])).toEqual({ retry: ['m2', 'm3'], dead: [] });
    expect(await first.buyers()).toEqual(['b1']);
  }),
);

it(
  'applies a message once when it fails and returns to the same warm process',
  inWorld(async (world, client) => {
    const { deliveries, buyers, match } = await withBuys(world, client, 1);
    world.before = (method, args) => {
      if (isEntry(method, args)) throw new InjectedFault();
    };
    expect((await match(deliveries)).retry).toEqual(['m1']);
    world.before = () => {};
    expect(await match(deliveries)).toEqual(DONE);
    expect(await buyers()).toEqual(['b1']);
  }),
);

it(
  'takes a failed condition after a lost reply for its own write',
  inWorld(async (world, client) => {
    const { deliveries, buyers, match } = await withBuys(world, client, 1);
    world.before = (method, args) => isEntry(method, args) && world.store.put(...args);
    expect(await match(deliveries)).toEqual(DONE);
    expect(await buyers()).toEqual(['b1']);
  }),
);

it(
  'lets two matchers take one batch at once',
  inWorld(async (world, client) => {
    const { deliveries, buyers, match } = await withBuys(world, client, 3);
    expect(await Promise.all([match(deliveries), match(deliveries.slice(0, 2), 'rival')])).toEqual([
      DONE,
      DONE,
    ]);
    expect(await buyers()).toEqual(['b1', 'b2', 'b3']);
  }),
);

it(
  "enters an order once when it is sent again after the queue's five minutes, and after a cold start",
  inWorld(async (world, client) => {
    const { id, buyers } = await withBuys(world, client, 0);
    const send = () => client.sendSteps(id, [order('b1', 'buy', 100, 20)], { idempotencyKey: 'once' });
    await send();
    await world.time.pass(6 * 60_000);
    world.restart();
    const push = jest.spyOn(world.queue, 'push');
    expect(await send()).toEqual({ steps: 1 });
    expect(push).toHaveBeenCalledTimes(1);
    expect(await buyers()).toEqual(['b1']);
  }),
);

it.each([
  ['is not JSON', (each) => ({ ...each, body: '{' }), 'not a message'],
  [
    'breaks the engine',
    (each) => ({ ...each, body: each.body.replace(/"port":\{.*?\}/, '"port":null') }),
    'The engine failed on "order"',
  ],
  ['has failed too often', (each) => ({ ...each, attempt: LAST_ATTEMPT }), 'It failed 9 times'],
])('puts the run in error, and goes no further, at a message that %s', (_name, spoil, cause) =>
  inWorld(async (world, client) => {
    const { id, deliveries, buyers, match } = await withBuys(world, client, 3);
    const result = await match(deliveries.with(1, spoil(deliveries[1])));
    expect(result).toEqual({ retry: [], dead: [{ id: 'm2', cause: expect.stringContaining(cause) }] });
    world.errors.length = 0;
    expect(await client.getRun(id)).toMatchObject({ status: 'error', error: expect.stringContaining(cause) });
    expect(await buyers()).toEqual(['b1']);
    expect(await refusal(client.sendSteps(id, [order('b4', 'buy', 100, 20)]))).toMatchObject({ status: 409 });
    expect(JSON.parse(await client.exportScenario(id)).steps.flatMap((step) => step.order?.id ?? [])).toEqual(
      ['offer', 'b1'],
    );
  })(),
);

it(
  'keeps a message that it must give up on until the error is stored',
  inWorld(async (world, client) => {
    const { id, deliveries, match } = await withBuys(world, client, 2);
    world.before = (method) => {
      if (method === 'put') throw new InjectedFault();
    };
    const late = deliveries.map((each) => ({ ...each, attempt: LAST_ATTEMPT + 5 }));
    expect(await match(late)).toEqual({ retry: ['m1', 'm2'], dead: [] });
    world.before = () => {};
    await match(late);
    expect((await client.getRun(id)).status).toBe('error');
  }),
);

it.each([undefined, 'max'])('spreads hours of imbalance messages over entries, at speed %s', (speed) =>
  inWorld(async (world, client) => {
    const ipo = { date: '2026-03-03', symbols: { ZVZZT: { ipoPrice: 20 } } };
    const { id } = await client.createRun(market([{ at: '10:00:00', resume: {} }, { at: '12:30:00' }], ipo), {
      speed,
    });
    await world.time.pass();
    const { sandbox } = world.process('inspector');
    const counts = [];
    for await (const { value } of sandbox.journal((await sandbox.runs.get(id)).setup, 'ZVZZT').from(1))
      counts.push(ofType(value.events, 'imbalance').length);
    // One a second for 150 minutes. An entry is closed at 8,000 events, or within the minute after.
    expect(counts.reduce((sum, count) => sum + count)).toBeGreaterThanOrEqual(9_000);
    expect(Math.max(...counts)).toBeLessThanOrEqual(8_060);
  })(),
);
