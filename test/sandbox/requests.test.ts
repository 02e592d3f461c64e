import { gzipSync } from 'node:zlib';
import { eventsNow, inWorld, market, ofType, raw, refusal } from './support.ts';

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
  ['POST', '/v1/runs?speed=0.0001', {}, 400, 'speed: must be 0, a number from'],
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
