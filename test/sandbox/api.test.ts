import Ajv from 'ajv/dist/2020';
import { gzipSync } from 'node:zlib';
import { createKey, listKeys, revokeKey } from '../../shared/sandbox/keys.ts';
import { InjectedFault } from '../simulation/world.ts';
import {
  eventsNow,
  eventsToEnd,
  inWorld,
  lines,
  local,
  market,
  ofType,
  order,
  PAUSE,
  refusal,
  TWO_SYMBOLS,
} from './support.ts';

async function raw(world, method, path, { key, body, headers } = {}) {
  key ??= (await createKey(world.store, 'TEST')).key;
  const response = await world.transport(`http://world${path}`, {
    method,
    body,
    headers: { authorization: `Bearer ${key}`, ...headers },
  });
  return { ...response, json: JSON.parse(response.body) };
}

describe('keys', () => {
  it(
    'are stored hashed, and refused once revoked',
    inWorld(async (world) => {
      const { key, id } = await createKey(world.store, 'ALFA');
      const items = [...world.store.partitions.get('keys').items.values()];
      expect(items.map((item) => item.key + Buffer.from(item.data)).join()).not.toContain(key);
      expect((await raw(world, 'GET', '/v1/runs', { key })).json.firm).toBe('ALFA');
      await revokeKey(world.store, id);
      expect(await raw(world, 'GET', '/v1/runs', { key })).toMatchObject({
        status: 401,
        headers: { 'content-type': 'application/problem+json', 'www-authenticate': 'Bearer' },
        json: { status: 401, title: 'Unauthorized' },
      });
      expect(await listKeys(world.store)).toMatchObject([
        { id, revokedAt: expect.any(String) },
        { firm: 'TEST', revokedAt: null },
      ]);
    }),
  );
});

it.each([
  ['GET', '/v1/runs', { key: '' }, 401, 'Authorization: Bearer'],
  ['GET', '/v1/nothing', { key: 'guess' }, 401, 'unknown'],
  ['GET', '/v1/nothing', {}, 404, 'no such route'],
  ['PUT', '/v1/runs', {}, 405, 'POST, GET'],
  ['GET', '/v1/runs/..%2Fkeys', {}, 404, 'no run'],
  ['GET', '/v1/runs/RUN/book/__proto__', {}, 404, 'no such symbol'],
  ['GET', '/v1/runs/RUN/book/%E0', {}, 404, 'no such route'],
  ['GET', '/v1/runs/RUN/events?cursor=abc', {}, 400, 'cursor:'],
  ['GET', '/v1/runs/RUN/events?wait=soon', {}, 400, 'wait: must be a number'],
  ['GET', '/v1/runs/RUN/scenario', {}, 409, 'Only a live run'],
  ['POST', '/v1/runs/RUN/steps', { body: '{"steps":[]}' }, 409, 'only into a live run'],
  ['POST', '/v1/runs?sped=2', {}, 400, '"sped"; this route takes speed, guests'],
  ['POST', '/v1/runs?speed=0', {}, 400, 'speed: must be a number from'],
  ['POST', '/v1/runs?speed=100001', {}, 400, 'limit speed'],
  ['POST', '/v1/runs?guests=a/b', {}, 400, 'guests: A firm is named'],
  ['POST', '/v1/runs', { body: '' }, 400, 'empty'],
  ['POST', '/v1/runs', { body: gzipSync('date: 2017-11-21').subarray(0, 15) }, 400, 'cannot be unzipped'],
  [
    'POST',
    '/v1/runs',
    { body: JSON.stringify(market(undefined, { symbolsFrom: ['list.txt'] })) },
    400,
    'symbolsFrom',
  ],
  ['POST', '/v1/runs', { headers: { 'idempotency-key': 'k'.repeat(256) } }, 400, 'Idempotency-Key'],
])('refuses %s %s (case %#)', (method, path, options, status, detail) =>
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market());
    expect((await raw(world, method, path.replace('RUN', id), options)).json).toMatchObject({
      status,
      detail: expect.stringContaining(detail),
    });
  })(),
);

it(
  'names the line of a fault in a scenario, and starts nothing',
  inWorld(async (_world, client) => {
    const text = 'date: 2017-11-21\nsymbols: { ZVZZT: { previousClose: 20 } }\nsteps:\n  - ordr: {}\n';
    expect(await refusal(client.createRun(text))).toMatchObject({
      status: 400,
      line: 4,
      detail: expect.stringContaining('"order"'),
    });
    expect((await client.listRuns()).runs).toEqual([]);
  }),
);

it(
  'takes steps as JSON or YAML, with each price exactly as written',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 1 });
    const send = async (body) => (await raw(world, 'POST', `/v1/runs/${id}/steps`, { body })).json;
    const json = (price) => `{"steps":[{"order":{"id":"a","side":"buy","qty":100,"price":${price}}}]}`;
    for (const price of ['19.9000000000000000001', '19.9,"price":19.8', '"x"'])
      expect(await send(json(price))).toMatchObject({ status: 400, line: 1 });
    await send(json('16.9'));
    await send('\ufeffsteps:\r\n  - order: { id: b, side: BUY, qty: 100, price: 16.90 }\r\n');
    expect(ofType(await eventsNow(world, client, id), 'accepted')).toMatchObject([
      { id: 'a', price: '16.90' },
      { id: 'b', price: '16.90' },
    ]);
  }),
);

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
  'pages events in the merged order while the run goes on, and resumes at any cursor',
  inWorld(
    async (world, client) => {
      const steps = [
        ...PAUSE.map((step) => ({ ...step, symbol: 'ZVZZT' })),
        { at: '10:20:00', symbol: 'ZWZZT', ...order('a', 'buy', 100, 19.9) },
      ];
      const scenario = market(steps, TWO_SYMBOLS);
      const startAuction = jest.spyOn(world.machines, 'startAuction').mockResolvedValueOnce();
      const { id } = await client.createRun(scenario);
      const pages = [];
      for await (const page of client.follow(id)) {
        pages.push(page);
        // ZWZZT has finished, but its order must wait behind ZVZZT's reopening.
        if (page.events.length === 0) await world.machines.startAuction(startAuction.mock.calls[0][0]);
      }
      expect(lines(pages.flatMap(({ events }) => events))).toEqual(lines(local(scenario).events));
      expect(pages.at(-1)).toMatchObject({ more: false, ended: true });
      world.restart();
      expect(await client.events(id, { cursor: pages.at(-3).cursor })).toEqual(pages.at(-2));
      const other = await client.createRun(scenario);
      expect(await refusal(client.events(other.id, { cursor: pages[0].cursor }))).toMatchObject({
        status: 400,
      });
    },
    { limits: { eventsPerPage: 7 } },
  ),
);

it(
  'makes a page shorter where its events are large',
  inWorld(
    async (_world, client) => {
      const scenario = market(
        Array.from({ length: 20 }, (_, n) => order(`${n}`.padEnd(128, '€'), 'buy', 100, 19.9)),
      );
      const { id } = await client.createRun(scenario);
      expect(lines(await eventsToEnd(client, id))).toEqual(lines(local(scenario).events));
    },
    { limits: { answerBytes: 3_000 } },
  ),
);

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
  'lists runs newest first, a hundred at a time',
  inWorld(async (world, client) => {
    const ids = [];
    while (ids.length < 103) {
      ids.unshift((await client.createRun(market([{ at: '04:00' }]))).id);
      await world.time.pass(1);
    }
    const first = await client.listRuns();
    const second = await client.listRuns({ cursor: first.cursor });
    expect([...first.runs, ...second.runs].map(({ id }) => id)).toEqual(ids);
    expect([second.runs.length, second.cursor]).toEqual([3, null]);
  }),
);

it(
  'answers as its OpenAPI document says',
  inWorld(async (world, client) => {
    const document = (await raw(world, 'GET', '/openapi.json', { key: '' })).json;
    const ajv = new Ajv({ strict: false, validateFormats: false }).addSchema(document, 'api');
    const scenario = market([
      ...PAUSE,
      order('__proto__', 'buy', 100, 19),
      { expect: { events: [{ type: 'trade' }] } },
    ]);
    const { id } = await client.createRun(scenario, { speed: 1 });
    const bodies = { createRun: scenario, sendSteps: { steps: [order('b', 'buy', 100, 19)] } };
    const operations = Object.entries(document.paths)
      .flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
      )
      .sort((a, b) => (a.method === 'delete') - (b.method === 'delete'));
    expect(operations).toHaveLength(8);
    const faults = (content, value) =>
      ajv.validate({ $ref: `api${content['application/json'].schema.$ref}` }, value) ? [] : ajv.errors;
    for (const { path, method, operationId, requestBody, responses } of operations) {
      await world.time.pass();
      const body = bodies[operationId];
      if (body) expect(faults(requestBody.content, body)).toEqual([]);
      const url = path.replace('{id}', id).replace('{symbol}', 'ZVZZT?orders=true');
      const { status, json } = await raw(world, method.toUpperCase(), url, { body: JSON.stringify(body) });
      expect(faults(responses[status].content, json)).toEqual([]);
    }
  }),
);
