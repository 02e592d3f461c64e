import {
  eventsToEnd,
  firstDifference,
  inWorld,
  local,
  market,
  ofType,
  order,
  PAUSE,
} from '../sandbox/support.ts';

it(
  'plays 100,000 steps, and checks an expectation against all their events',
  inWorld(async (world, client) => {
    const steps = Array.from({ length: 99_998 }, (_, n) =>
      n % 2 ? { at: '+0.1s', cancel: { id: `o${n - 1}` } } : order(`o${n}`, 'buy', 10, 19.9),
    );
    steps.push({
      expect: {
        events: [
          { type: 'accepted', id: 'o0' },
          { type: 'cancelled', id: 'o99996' },
        ],
      },
    });
    steps.push({ expect: { events: [{ type: 'accepted', id: 'o0' }] } });
    const text = JSON.stringify(market(steps));
    const { id } = await client.createRun(world.zipped(text));
    expect(firstDifference(await eventsToEnd(client, id), local(text).events)).toBe(-1);
    expect(await client.getRun(id)).toMatchObject({
      status: 'failed',
      expectations: [{ passed: true }, { passed: false }],
    });
  }),
);

it(
  'reopens a book of 20,000 orders from a cold start, before and after a cross that fills them all',
  inWorld(async (world, client) => {
    const orders = Array.from({ length: 20_000 }, (_, n) =>
      order(`o${n}`, n % 2 ? 'buy' : 'sell', 100, 19.5),
    );
    const { id } = await client.createRun(world.zipped(JSON.stringify(market([...PAUSE, ...orders]))), {
      speed: 1,
    });
    await world.time.pass(60_000);
    world.restart();
    expect((await client.book(id, 'ZVZZT', { orders: true })).orders).toHaveLength(20_000);
    await world.time.pass(240_000);
    world.restart();
    expect(await client.book(id, 'ZVZZT', { orders: true })).toMatchObject({
      state: 'trading',
      bids: [],
      asks: [],
      orders: [],
    });
    await client.sendSteps(id, [{ cancel: { id: 'o19999' } }]);
    await client.stopRun(id);
    const events = await eventsToEnd(client, id);
    expect(ofType(events, 'cross', 'rejected')).toMatchObject([
      { price: '19.50', qty: 1_000_000 },
      { reason: 'too-late' },
    ]);
    expect(ofType(events, 'trade')).toHaveLength(10_000);
    expect(
      world.store.partitions.get(`journal/${id}/ZVZZT`).keys.some((key) => key.startsWith('snapshot/')),
    ).toBe(true);
  }),
);
