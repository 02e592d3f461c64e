import { gzipSync } from 'node:zlib';
import { TickyardClient } from '../../../shared/sandbox/client.ts';
import { LIMITS } from '../../../shared/sandbox/limits.ts';
import { runScenario } from '../../../shared/scenario/library.ts';
import { eventsOf, fresh, logsOf, names, newFirm, tickyard, until, url } from '../support/deployed.ts';
import { market, ofType, order } from '../support/markets.ts';

const OPEN = market([{ at: '10:00:00' }]);

test.concurrent(
  'two firms trade in a live run, each seeing only what it may, and its export plays the same',
  async () => {
    const [owner, guest, stranger] = await Promise.all(['OWNER', 'GUEST', 'THIRD'].map(newFirm));
    const { id } = await owner.api.createRun(OPEN, { speed: 1, guests: [guest.name] });
    await owner.api.sendSteps(id, [
      order('owners-shown', 'sell', 100, '20.05'),
      order('owners-hidden', 'sell', 7_700, '20.06', { type: 'non-displayed' }),
    ]);
    // The last id has a character that SQS refuses as it is.
    const buy = [order('mine\uffff', 'buy', 300, '20.06')];
    await guest.api.sendSteps(id, buy, { idempotencyKey: 'once' });
    await guest.api.sendSteps(id, buy, { idempotencyKey: 'once' });
    await expect(guest.api.sendSteps(id, [{ pause: 'up' }])).rejects.toMatchObject({ status: 403 });

    const calls = [
      ({ api }) => api.getRun(id),
      ({ api }) => api.events(id),
      ({ api }) => api.book(id, 'ZVZZT'),
      ({ api }) => api.sendSteps(id, buy),
      ({ api }) => api.exportScenario(id),
      ({ api }) => api.stopRun(id),
    ];
    for (const call of calls) await expect(call(stranger)).rejects.toMatchObject({ status: 404 });
    expect((await stranger.api.listRuns()).runs).toEqual([]);
    expect((await guest.api.listRuns()).runs).toMatchObject([{ id, role: 'guest' }]);

    await owner.api.stopRun(id);
    const [all, seen] = await Promise.all([owner, guest].map((firm) => eventsOf(firm, id)));
    const fills = [
      { price: '20.05', qty: 100, buy: 'mine\uffff', buyFirm: guest.name },
      { price: '20.06', qty: 200, buy: 'mine\uffff', buyFirm: guest.name },
    ];
    expect(ofType(all, 'trade')).toMatchObject([
      { ...fills[0], sell: 'owners-shown' },
      { ...fills[1], sell: 'owners-hidden' },
    ]);
    expect(ofType(all, 'rejected')).toEqual([]);
    expect(ofType(seen, 'trade')).toMatchObject(fills);
    const guestsView = JSON.stringify([seen, await guest.api.book(id, 'ZVZZT', { orders: true })]);
    expect(guestsView).not.toMatch(/owners-|OWNER|"TEST"|:7700\b|:7500\b/);

    expect(JSON.stringify(runScenario(await owner.api.exportScenario(id)).events)).toBe(JSON.stringify(all));
  },
);

test.concurrent(
  "a key from `tickyard keys` works until it is revoked, and reaches no function's log",
  async () => {
    const keys = async (...args) =>
      JSON.parse((await tickyard(['keys', ...args, '--table', names.table, '--format', 'json'])).stdout);
    const { key, id } = await keys('create', fresh('ACME'));
    const api = new TickyardClient({ url, key, retries: 0 });
    const run = await api.createRun(OPEN);
    await api.getRun(run.id);
    await keys('revoke', id);
    await expect(api.getRun(run.id)).rejects.toMatchObject({ status: 401 });
    await until('the refusal to be logged', async () =>
      (await logsOf(names.api, run.id)).some(({ status }) => status === 401),
    );
    expect(await logsOf(names.api, key)).toEqual([]);
  },
);

describe('through API Gateway', () => {
  const text = JSON.stringify({ ...OPEN, name: 'Café €' });
  const post = (key, body, headers = {}) =>
    fetch(`${url}/v1/runs`, {
      method: 'POST',
      body,
      headers: { authorization: `Bearer ${key}`, ...headers },
    });

  test.concurrent.each([
    ['UTF-8', text, { 'content-type': 'application/yaml' }],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), { 'content-type': 'text/plain' }],
    ['gzip', gzipSync(text), { 'content-type': 'application/gzip' }],
    [
      'gzip with Content-Encoding',
      gzipSync(text),
      { 'content-type': 'application/json', 'content-encoding': 'gzip' },
    ],
  ])('a body in %s arrives whole', async (_, body, headers) => {
    const { key, api } = await newFirm();
    const response = await post(key, body, headers);
    expect(response.status).toBe(202);
    expect((await api.getRun((await response.json()).id)).name).toBe('Café €');
  });

  test.concurrent.each([
    ['requestBytes', () => Buffer.alloc(LIMITS.requestBytes + 1, '#')],
    ['unzippedBytes', () => gzipSync(Buffer.alloc(LIMITS.unzippedBytes + 1, '#'))],
  ])('a body past %s gets a 413 that names it', async (limit, body) => {
    const response = await post((await newFirm()).key, body(), {
      'content-type': 'application/octet-stream',
    });
    expect(response.headers.get('content-type')).toBe('application/problem+json');
    expect(await response.json()).toMatchObject({ status: 413, limit });
  });

  test.concurrent('a symbol with a slash and a percent sign can be named in a path', async () => {
    const { api } = await newFirm();
    const { id } = await api.createRun(market([{ at: '10:00:00' }], ['BRK/A', 'A%2F']));
    for (const symbol of ['BRK/A', 'A%2F']) expect(await api.book(id, symbol)).toMatchObject({ symbol });
  });

  test.concurrent('the OpenAPI document needs no key, and all else under /v1 does', async () => {
    expect((await (await fetch(`${url}/openapi.json`)).json()).paths).toHaveProperty(['/v1/runs']);
    expect((await fetch(`${url}/v1/runs`)).status).toBe(401);
  });
});
