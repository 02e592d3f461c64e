import { InjectedFault } from '../simulation/world.ts';
import { eventsNow, eventsToEnd, inWorld, market, ofType, order, refusal, TWO_SYMBOLS } from './support.ts';

describe('an Idempotency-Key', () => {
  it(
    "gives one run, is the firm's own, and is refused for another request",
    inWorld(async (world, client) => {
      const options = { idempotencyKey: 'k' };
      const [first, second] = await Promise.all([
        client.createRun(market(), options),
        client.createRun(market(), options),
      ]);
      expect(second).toEqual(first);
      expect(await (await world.client('ALFA')).createRun(market(), options)).not.toEqual(first);
      expect(await refusal(client.createRun(market(), { ...options, speed: 1 }))).toMatchObject({
        status: 422,
      });
      expect((await client.listRuns()).runs).toHaveLength(1);

      const { id } = await client.createRun(market(), { speed: 1 });
      await client.sendSteps(id, [order('a', 'buy', 100, 19.9)], options);
      expect(await refusal(client.sendSteps(id, [order('b', 'buy', 100, 19.9)], options))).toMatchObject({
        status: 422,
      });
      expect(ofType(await eventsNow(world, client, id), 'accepted')).toHaveLength(1);
    }),
  );

  it.each([1, 2, 3, 4, 5, 6, 7, 8, 9])('finishes a run whose first try failed at write %i', (failing) =>
    inWorld(async (world, client) => {
      let writes = 0;
      world.before = (method) => {
        if ((method === 'put' || method === 'send') && ++writes === failing) throw new InjectedFault();
      };
      const create = () => client.createRun(market(undefined, TWO_SYMBOLS), { idempotencyKey: 'k' });
      expect(await refusal(create())).toMatchObject({ status: 503 });
      await eventsToEnd(client, (await create()).id);
      expect((await client.listRuns()).runs).toMatchObject([{ status: 'passed' }]);
    })(),
  );
});

it(
  "frees a run's Idempotency-Key when the run is forgotten",
  inWorld(async (world, client) => {
    const create = () => client.createRun(market(), { idempotencyKey: 'nightly' });
    await create();
    await world.time.pass(8 * 86_400_000);
    expect((await client.getRun((await create()).id)).createdAt).toBe(
      new Date(world.time.now()).toISOString(),
    );
  }),
);

it(
  'applies only the request that had the 202, of two sent at once under one key',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(undefined, TWO_SYMBOLS), { speed: 1 });
    const symbols = ['ZVZZT', 'ZWZZT'];
    const send = (symbol) =>
      client.sendSteps(id, [{ symbol, ...order('a', 'buy', 100, 19.9) }], { idempotencyKey: 'k' });
    const first = send(symbols[0]);
    // The second goes to another process.
    world.restart();
    const statuses = (await Promise.all([first, send(symbols[1])].map(refusal))).map(
      ({ status }) => status ?? 202,
    );
    expect([...statuses].sort()).toEqual([202, 422]);
    expect(ofType(await eventsNow(world, client, id), 'accepted')).toMatchObject([
      { symbol: symbols[statuses.indexOf(202)] },
    ]);
  }),
);

it(
  'applies steps sent under a key whose first use was not stored',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 1 });
    const send = (name) => client.sendSteps(id, [order(name, 'buy', 100, 19.9)], { idempotencyKey: 'k' });
    world.before = (method, [item]) => {
      if (method === 'put' && item.key.startsWith('request/')) throw new InjectedFault();
    };
    expect(await refusal(send('a'))).toMatchObject({ status: 503 });
    world.before = () => {};
    await send('b');
    expect(ofType(await eventsNow(world, client, id), 'accepted')).toMatchObject([{ id: 'b' }]);
  }),
);

it(
  'takes a day change that came too early, when it is sent again, as from the day that the script ended on',
  inWorld(async (world, client) => {
    const script = [
      { at: '10:00' },
      { at: '+10s' },
      { nextDay: {} },
      { nextDay: { date: '2017-11-27' } },
      { at: '11:00' },
    ];
    const { id } = await client.createRun(market(script), { speed: 1 });
    const send = () => client.sendSteps(id, [{ nextDay: {} }], { idempotencyKey: 'k' });
    expect(await refusal(send())).toMatchObject({ status: 409 });
    await world.time.pass(20_000);
    await send();
    expect((await client.getRun(id)).clock.date).toBe('2017-11-28');
    expect((await eventsNow(world, client, id)).at(-1).date).toBe('2017-11-28');
  }),
);
