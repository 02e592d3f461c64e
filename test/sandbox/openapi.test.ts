import Ajv from 'ajv/dist/2020';
import { bookSchema, runSchema } from '../../shared/sandbox/api/schemas.ts';
import { inWorld, market, order, PAUSE, raw } from './support.ts';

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
    const bodies = {
      createRun: scenario,
      sendMessages: {
        messages: [],
        gateway: { name: 'g', listening: { host: 'h', ports: { fix: 1 }, logins: { fix: 'any' } } },
      },
      moveClock: { by: '1m' },
      sendSteps: { steps: [order('b', 'buy', 100, 19)] },
    };
    const operations = Object.entries(document.paths)
      .flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, operation]) => ({ path, method, ...operation })),
      )
      .sort((a, b) => (a.method === 'delete') - (b.method === 'delete'));
    expect(operations).toHaveLength(12);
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

it(
  'describes an IPO, a leveraged product and their auctions in full',
  inWorld(async (world, client) => {
    const symbols = { ZVZZT: { ipoPrice: 20 }, ZWZZT: { previousClose: 20, leverage: -3 } };
    const ports = { desk: { lateOrders: 'reject', extendedClose: false } };
    const steps = [
      { at: '10:00:00', symbol: 'ZVZZT', resume: {} },
      { at: '10:10:00', circuitBreaker: { level: 1 } },
    ];
    const { id } = await client.createRun(market(steps, { date: '2026-03-03', symbols, ports }), {
      speed: 'max',
    });
    await world.time.pass();
    // Parsing drops any field that a schema lacks.
    const run = await client.getRun(id);
    expect(runSchema.parse(run)).toEqual(run);
    expect(run.securities).toMatchObject([{ ipo: true, previousClose: '20.00' }, { leverage: -3 }]);
    const books = await Promise.all(run.symbols.map((symbol) => client.book(id, symbol)));
    expect(books.map((book) => bookSchema.parse(book))).toEqual(books);
    expect(books.map(({ auction }) => `${auction.cause} ${auction.period}`)).toEqual([
      'ipo pre-launch',
      'circuit-breaker initial',
    ]);
  }),
);
