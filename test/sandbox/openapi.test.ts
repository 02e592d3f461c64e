import Ajv from 'ajv/dist/2020';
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
