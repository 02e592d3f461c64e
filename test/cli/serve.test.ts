import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { nodeTransport } from '../../shared/gateway/transport.ts';
import { TickyardClient } from '../../shared/sandbox/client.ts';
import { eventsToEnd, lines, local, market, ofType, order, PAUSE, refusal } from '../sandbox/support.ts';
import { BIN, scratchFolder, tickyard } from '../support/cli.ts';

const scratch = scratchFolder();
const withKey = (key) => ({ env: { ...process.env, TICKYARD_KEY: key } });
const children = [];
afterAll(() => children.forEach((child) => child.kill('SIGKILL')));

async function serve(folder, key = 'test-key', ...flags) {
  const data = join(scratch, folder);
  const child = spawn(process.execPath, [BIN, 'serve', '--port', '0', '--data', data, ...flags], {
    ...withKey(key),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  children.push(child);
  const printed = String((await once(child.stdout, 'data'))[0]);
  const [url] = /http\S+/.exec(printed);
  const end = async (signal) => (await Promise.all([once(child, 'exit'), child.kill(signal)]))[0][0];
  return {
    url,
    data,
    printed,
    end,
    client: new TickyardClient({ url, key, retries: 0, transport: nodeTransport }),
  };
}

it('reopens after kill -9 with all that it acknowledged, and goes on with the auction', async () => {
  const first = await serve('killed');
  const { id } = await first.client.createRun(
    market([...PAUSE, order('s', 'sell', 100, 15), order('b', 'buy', 100, 15)]),
    { speed: 400 },
  );
  const send = (client, name) =>
    client.sendSteps(id, [order(name, 'buy', 100, 10)], { idempotencyKey: name });
  const [sent, acknowledged] = [[], []];
  let killed;
  const sender = async () => {
    for (;;) {
      const name = `o${sent.length}`;
      sent.push(name);
      await send(first.client, name);
      if (acknowledged.push(name) === 40) killed = first.end('SIGKILL');
    }
  };
  await Promise.allSettled([sender(), sender(), sender(), sender()]);
  await killed;

  const { client, end } = await serve('killed');
  for (const name of sent.filter((each) => !acknowledged.includes(each))) await send(client, name);
  for await (const { events } of client.follow(id)) if (ofType(events, 'cross').length > 0) break;
  await client.stopRun(id);
  const events = await eventsToEnd(client, id);
  expect(
    ofType(events, 'accepted', 'rejected')
      .map((event) => event.id)
      .sort(),
  ).toEqual(['b', 's', ...sent].sort());
  expect(ofType(events, 'cross')).toMatchObject([{ time: '10:20:00.000000000', price: '15.00' }]);
  expect(lines(local(await client.exportScenario(id)).events)).toEqual(lines(events));
  expect(await end('SIGTERM')).toBe(0);
});

it('keeps a moved clock and its prompt through kill -9, and takes the move sent again only once', async () => {
  const first = await serve('moved');
  const steps = [...PAUSE, { at: '10:02:00', await: { events: [{ type: 'accepted' }], within: '1h' } }];
  const { id } = await first.client.createRun(market(steps), { speed: 0 });
  const move = ({ client }) => client.moveClock(id, { by: '6m' }, { idempotencyKey: 'k', untilPrompt: true });
  expect(await move(first)).toMatchObject({ arrived: false, prompt: { number: 1 } });
  await first.end('SIGKILL');

  const second = await serve('moved');
  expect(await move(second)).toMatchObject({ arrived: false, clock: { time: '10:02:00.000000000' } });
  await second.client.sendSteps(id, [order('b', 'buy', 100, 19)]);
  for await (const { events } of second.client.follow(id)) if (ofType(events, 'accepted').length > 0) break;
  while (!(await move(second)).arrived);
  expect(await second.client.book(id, 'ZVZZT')).toMatchObject({
    state: 'trading',
    time: '10:06:00.000000000',
  });
  expect(await second.end('SIGTERM')).toBe(0);
});

describe('a server', () => {
  let server, key;
  beforeAll(async () => {
    server = await serve('shared', '', '--limit', 'openRuns=3');
    [key] = /ty_\w+/.exec(server.printed);
  });

  it('listens on loopback, and serves the console', async () => {
    expect(server.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+$/);
    const page = await fetch(server.url);
    expect(page.headers.get('content-security-policy')).toContain("default-src 'none'");
    expect(await page.text()).toMatch(/^<!doctype html>/i);
    expect((await fetch(server.url, { headers: { 'if-none-match': page.headers.get('etag') } })).status).toBe(
      304,
    );
  });

  it('gives run --url the output and status of a local run', () => {
    const file = join(scratch, 'failing.yaml');
    const steps = [...PAUSE, { at: '10:06:00', expect: { events: [{ type: 'cross' }] } }];
    writeFileSync(file, JSON.stringify(market(steps), null, 2));
    const args = ['run', 'scenarios/reopening/one-extension.yaml', file];
    const here = tickyard(args);
    expect(here.status).toBe(1);
    expect(tickyard([...args, '--url', `${server.url}/`], withKey(key))).toEqual(here);
    expect(tickyard([...args, '--url', server.url], withKey('wrong'))).toMatchObject({
      status: 3,
      stderr: expect.stringContaining('401'),
    });
    expect(tickyard([...args, '--url', server.url], withKey(''))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('TICKYARD_KEY'),
    });
  });

  it('takes keys that are made and revoked while it runs', async () => {
    const keys = (...args) => tickyard(['keys', ...args, '--data', server.data]);
    const client = new TickyardClient({ url: server.url, key: keys('create', 'BETA').stdout.trim() });
    expect((await client.listRuns()).firm).toBe('BETA');
    const [, id] = /^(\w+) +BETA /m.exec(keys('list').stdout);
    expect(keys('revoke', id).status).toBe(0);
    expect(await refusal(client.listRuns())).toMatchObject({ status: 401 });
    expect(keys('revoke', 'nosuchid')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('No key'),
    });
    expect(keys('create', 'two words')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('A firm is named'),
    });
  });

  it('wakes a waiting reader, and names the limits that requests pass', async () => {
    const client = new TickyardClient({ url: server.url, key });
    const { id } = await client.createRun(market(), { speed: 1 });
    const { cursor } = await client.events(id, { wait: 20 });
    const [page] = await Promise.all([
      client.events(id, { cursor, wait: 20 }),
      client.sendSteps(id, [order('a', 'buy', 100, 19.9)]),
    ]);
    expect(page.events[0]).toMatchObject({ type: 'accepted', id: 'a' });

    const large = await fetch(`${server.url}/v1/runs`, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}` },
      body: Buffer.alloc(32_000_001),
    });
    expect(await large.json()).toMatchObject({ status: 413, limit: 'requestBytes' });
    expect(await refusal(client.createRun(Buffer.alloc(32_000_001)))).toMatchObject({
      status: 413,
      limit: 'unzippedBytes',
    });
    for (let open = 1; open < 3; open++) await client.createRun(market(), { speed: 1 });
    expect(await refusal(client.createRun(market()))).toMatchObject({
      status: 429,
      limit: 'openRuns',
      maximum: 3,
    });
  });

  it('will not start on a folder or port that is in use, or on a damaged folder', () => {
    const damaged = join(scratch, 'damaged');
    mkdirSync(damaged);
    writeFileSync(join(damaged, 'tickyard.mdb'), 'not a database'.repeat(1000));
    for (const [data, port, cause] of [
      [server.data, '0', 'in use by another server'],
      [join(scratch, 'other'), new URL(server.url).port, 'choose another with --port'],
      [damaged, '0', 'is damaged'],
    ])
      expect(tickyard(['serve', '--data', data, '--port', port])).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(cause),
      });
  });
});

describe('the client', () => {
  async function against(answers, call, retries = 2) {
    const requests = [];
    const server = createServer((request, response) => {
      requests.push({ url: request.url, key: request.headers['idempotency-key'] });
      const [status, body] = answers.shift();
      if (status === 0) request.socket.destroy();
      else response.writeHead(status, { connection: 'close' }).end(body);
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const client = new TickyardClient({
      url: `http://127.0.0.1:${server.address().port}/stage/`,
      key: 'k',
      retries,
    });
    const outcome = await call(client).catch((error) => error);
    server.close();
    return { outcome, requests };
  }

  it('keeps its path prefix, and one Idempotency-Key through its retries', async () => {
    const { outcome, requests } = await against([[0], [502, '<html>'], [202, '{"steps":0}']], (client) =>
      client.sendSteps('r', []),
    );
    expect(outcome).toEqual({ steps: 0 });
    expect(requests).toEqual(Array(3).fill({ url: '/stage/v1/runs/r/steps', key: requests[0].key }));
    expect(requests[0].key).toBeTruthy();
  });

  it('retries without end if told to', async () => {
    const answers = [[0], [0], [503, ''], [200, '{"runs":[]}']];
    expect((await against(answers, (client) => client.listRuns(), Infinity)).outcome).toEqual({ runs: [] });
  });

  it.each([
    ['a refusal', [[400, '{"detail":"No."}']], 400],
    [
      'its last retry',
      [
        [503, ''],
        [503, ''],
        [500, ''],
      ],
      500,
    ],
  ])('gives up at %s', async (_name, answers, status) => {
    expect((await against(answers, (client) => client.getRun('r'))).outcome).toMatchObject({
      name: 'ApiError',
      status,
    });
    expect(answers).toEqual([]);
  });
});
