import { gzipSync } from 'node:zlib';
import { eventsToEnd, inWorld, market, order, PAUSE, raw, refusal, TWO_SYMBOLS } from './support.ts';

describe('a limit', () => {
  const orders = (count) => Array.from({ length: count }, (_, n) => order(`o${n}`, 'buy', 100, 19.9));
  const live = async (client) => (await client.createRun(market(), { speed: 1 })).id;
  const expectations = (count) => Array(count).fill({ expect: { none: [{ type: 'trade' }] } });

  // Each call takes `extra`: with 0 it just meets the limit.
  it.each([
    ['requestBytes', 500, (client, extra) => client.createRun(JSON.stringify(market()).padEnd(500 + extra))],
    [
      'unzippedBytes',
      500,
      (client, extra) => client.createRun(gzipSync(JSON.stringify(market()).padEnd(500 + extra))),
    ],
    ['stepsPerRun', 3, (client, extra) => client.createRun(market(orders(3 + extra)))],
    ['expectationsPerRun', 2, (client, extra) => client.createRun(market(expectations(2 + extra)))],
    ['symbolsPerRun', 1, (client, extra) => client.createRun(market(undefined, extra ? TWO_SYMBOLS : {}))],
    [
      'symbolsPerLiveRun',
      1,
      (client, extra) => client.createRun(market(undefined, extra ? TWO_SYMBOLS : {}), { speed: 1 }),
    ],
    [
      'guestsPerRun',
      1,
      (client, extra) => client.createRun(market(), { guests: ['A', 'B'].slice(0, 1 + extra) }),
    ],
    ['stepsPerRequest', 3, async (client, extra) => client.sendSteps(await live(client), orders(3 + extra))],
    [
      'stepBytesPerRequest',
      500,
      async (client, extra) => client.sendSteps(await live(client), orders(1 + extra)),
    ],
    ['liveStepsPerRun', 3, async (client, extra) => client.sendSteps(await live(client), orders(3 + extra))],
    [
      'daysPerRun',
      1,
      async (client, extra) => client.sendSteps(await live(client), Array(1 + extra).fill({ nextDay: {} })),
    ],
    [
      'breakersPerRun',
      1,
      async (client, extra) =>
        client.sendSteps(await live(client), Array(1 + extra).fill({ circuitBreaker: { level: 1 } })),
    ],
    [
      'answerBytes',
      500,
      async (client, extra) =>
        client.exportScenario((await client.createRun(market(orders(1 + 9 * extra)), { speed: 1 })).id),
    ],
  ])('on %s is met, and then named in a 413', (limit, maximum, call) =>
    inWorld(
      async (_world, client) => {
        await call(client, 0);
        expect(await refusal(call(client, 1))).toMatchObject({
          status: 413,
          limit,
          maximum,
          detail: expect.stringContaining(limit),
        });
      },
      { limits: { [limit]: maximum } },
    )(),
  );

  it(
    'on steps is held before any of them is read',
    inWorld(
      async (_world, client) => {
        const faulty = Array(4).fill({ order: {} });
        expect(await refusal(client.createRun(market(faulty)))).toMatchObject({ limit: 'stepsPerRun' });
        expect(await refusal(client.sendSteps(await live(client), faulty))).toMatchObject({
          limit: 'stepsPerRequest',
        });
      },
      { limits: { stepsPerRun: 3, stepsPerRequest: 3 } },
    ),
  );

  it(
    'on open runs holds against requests made at once, and eases when a run ends',
    inWorld(
      async (world, client) => {
        const outcomes = await Promise.all(
          [1, 2, 3, 4].map(() => live(client).catch((error) => error.problem)),
        );
        expect(outcomes.filter(({ status }) => status)).toMatchObject(
          Array(2).fill({ status: 429, limit: 'openRuns' }),
        );
        await live(await world.client('ALFA'));
        await client.stopRun(outcomes.find((outcome) => typeof outcome === 'string'));
        await live(client);
      },
      { limits: { openRuns: 2 } },
    ),
  );

  it(
    "on rate is shared by processes, is the firm's own, and eases with the minute",
    inWorld(
      async (world, client) => {
        await world.time.pass(45_000);
        for (let count = 0; count < 5; count++) {
          await client.listRuns();
          world.restart();
        }
        expect(await raw(world, 'GET', '/v1/runs')).toMatchObject({
          status: 429,
          headers: { 'retry-after': '15' },
          json: { limit: 'requestsPerMinute', maximum: 5 },
        });
        await (await world.client('ALFA')).listRuns();
        await world.time.pass(15_000);
        await client.listRuns();
      },
      { limits: { requestsPerMinute: 5 } },
    ),
  );
});

it(
  'puts a run in error when a symbol has too many events',
  inWorld(
    async (world, client) => {
      const { id } = await client.createRun(market(PAUSE));
      await eventsToEnd(client, id);
      expect(await client.getRun(id)).toMatchObject({
        status: 'error',
        error: expect.stringContaining('limit eventsPerSymbol'),
      });
      expect(world.errors.splice(0)).toHaveLength(1);
    },
    { limits: { eventsPerSymbol: 3 } },
  ),
);
