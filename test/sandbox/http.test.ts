import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '../../shared/local/server.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { eventsToEnd, market, ofType, order, refusal } from './support.ts';

let data, server, client;
beforeAll(async () => {
  data = mkdtempSync(join(tmpdir(), 'tickyard-'));
  server = await startServer({ port: 0, data });
  client = new TickyardClient(server);
});
afterAll(async () => {
  await server.close();
  rmSync(data, { recursive: true });
});

it('drops no value of a query parameter that is given twice', async () => {
  const create = async (query) => {
    const init = {
      method: 'POST',
      headers: { authorization: `Bearer ${server.key}` },
      body: JSON.stringify(market()),
    };
    return (await fetch(`${server.url}/v1/runs?${query}`, init)).json();
  };
  const { id } = await create('speed=1&guests=BETA&guests=GAMA');
  expect((await client.getRun(id)).guests).toEqual(['BETA', 'GAMA']);
  expect(await create('speed=1&speed=2')).toMatchObject({
    status: 400,
    detail: expect.stringContaining('speed:'),
  });
});

it('applies only the request that had the 202, of several sent at once under one key', async () => {
  const symbols = ['A', 'B', 'C', 'D', 'E', 'F'];
  const listed = { symbols: Object.fromEntries(symbols.map((symbol) => [symbol, { previousClose: 20 }])) };
  const { id } = await client.createRun(market(undefined, listed), { speed: 1 });
  const send = (symbol) =>
    client.sendSteps(id, [{ symbol, ...order('a', 'buy', 100, 19.9) }], { idempotencyKey: 'k' });
  const statuses = (await Promise.all(symbols.map(send).map(refusal))).map(({ status }) => status ?? 202);
  expect([...statuses].sort()).toEqual([202, 422, 422, 422, 422, 422]);
  await client.stopRun(id);
  expect(ofType(await eventsToEnd(client, id), 'accepted')).toMatchObject([
    { symbol: symbols[statuses.indexOf(202)] },
  ]);
});
