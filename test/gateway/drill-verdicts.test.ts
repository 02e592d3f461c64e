import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { TickyardClient } from '../../shared/index.ts';
import { lines, local, market, ofType, PAUSE } from '../sandbox/support.ts';
import { ROOT, scratchFolder, tickyard } from '../support/cli.ts';
import { fixClient } from '../support/fix.ts';
import { jsonDrill, promptedClient } from '../support/prompted.ts';

const folder = scratchFolder();
const running = [];
afterEach(() => Promise.all(running.splice(0).map((drill) => drill.stop('SIGKILL'))));

let count = 0;
function saved(text, extension = 'yaml') {
  const file = join(folder, `${++count}.${extension}`);
  writeFileSync(file, typeof text === 'string' ? text : JSON.stringify(market(text)));
  return file;
}

async function drill(scenario, ...flags) {
  const junit = saved('<testsuites failures="0"/>', 'xml');
  const ports = ['--fix', '0', '--ouch42', '0', '--ouch50', '0'];
  const started = await jsonDrill([scenario, '--junit', junit, ...ports, ...flags]);
  running.push(started);
  return {
    ...started,
    events: () => started.ofKind('event').map(({ event }) => event),
    failures: () => Number(/failures="(\d+)"/.exec(readFileSync(junit, 'utf8'))[1]),
    async outcome() {
      const status = await started.exited;
      const { type, verdict, tally } = started.lines().at(-1);
      return [status, type, verdict, tally.held, tally.failed, tally.unreached];
    },
  };
}

async function obeying(started, protocol, prompts, options) {
  const obey = await promptedClient(protocol, started.ready, options);
  for (let index = 0; index < prompts; index++) await obey((await started.nth('prompt', index)).say);
}

const NO_REJECT = [{ at: '10:00:00' }, { at: '10:01:00', expect: { none: [{ type: 'rejected' }] } }];

test('a client that does what each prompt asks passes', async () => {
  const started = await drill('extended-pause', '--speed', 'max');
  await obeying(started, 'fix', 4);
  expect(await started.outcome()).toEqual([0, 'verdict', 'passed', 6, 0, 0]);
  expect(started.failures()).toBe(0);
});

test('a client that miscounts its fills fails, and the report has its messages but not the password', async () => {
  const text = readFileSync(join(ROOT, 'drills/extended-pause.yaml'), 'utf8');
  const report = join(folder, 'report.html');
  const file = saved(text.replace(/\*patience\n$/, '2s\n'));
  const started = await drill(file, '--speed', 'max', '--report', report);
  await obeying(started, 'ouch42', 4, { miscount: -100 });
  expect(await started.outcome()).toEqual([1, 'verdict', 'failed', 5, 1, 0]);
  expect(started.failures()).toBe(1);
  const [, packed] = /type="application\/gzip">([^<]+)/.exec(readFileSync(report, 'utf8'));
  const contents = String(gunzipSync(Buffer.from(packed, 'base64')));
  expect(contents).toMatch(/"verdict":"failed"[^]*"type":"cross"[^]*"direction":"in"/);
  expect(contents).not.toContain(started.ready.password);
});

test('at max, standard output has only the four kinds of line, and the events of `run`', async () => {
  const file = saved([
    ...PAUSE,
    { at: '10:06:00', expect: { events: [{ type: 'state', state: 'trading' }] } },
  ]);
  const started = await drill(file, '--speed', 'max', '--date', '2018-03-01');
  expect(await started.outcome()).toEqual([0, 'verdict', 'passed', 1, 0, 0]);
  expect(Object.keys(started.ready)).toEqual(['type', 'url', 'key', 'run', 'password', 'ports']);
  expect(started.lines()).toHaveLength(started.events().length + 2);
  const run = tickyard(['run', file, '--format', 'jsonl', '--date', '2018-03-01']);
  expect(`${lines(started.events()).join('\n')}\n`).toBe(run.stdout);
});

test('at speed 0 the run is there before a login, and the move that ends it gets its answer', async () => {
  const started = await drill(saved(NO_REJECT), '--speed', '0');
  const api = new TickyardClient({ ...started.ready, retries: 0 });
  expect(await api.moveClock(started.ready.run, { to: '10:01:00' })).toMatchObject({ arrived: true });
  expect(await started.outcome()).toEqual([0, 'verdict', 'passed', 1, 0, 0]);
});

test('--fail-fast ends a drill at its first failure', async () => {
  const waitFor = (within) => ({ await: { events: [{ type: 'trade' }], within } });
  const started = await drill(saved([waitFor('1ms'), waitFor('1h')]), '--speed', 'max', '--fail-fast');
  expect(await started.outcome()).toEqual([1, 'verdict', 'failed', 0, 1, 1]);
});

describe('no false pass:', () => {
  test.each(['SIGINT', 'SIGTERM'])('a drill that no client joins is incomplete at %s', async (signal) => {
    const started = await drill(saved(NO_REJECT));
    expect(started.ready.run).toBeNull();
    started.child.kill(signal);
    expect(await started.outcome()).toEqual([1, 'verdict', 'incomplete', 0, 0, 1]);
    expect(started.failures()).toBe(1);
  });

  test('a drill that is interrupted at a prompt is incomplete', async () => {
    const started = await drill('extended-pause', '--speed', 'max');
    await obeying(started, 'fix', 1);
    await started.nth('prompt', 1);
    started.child.kill('SIGINT');
    expect(await started.outcome()).toEqual([1, 'verdict', 'incomplete', 2, 0, 4]);
    expect(started.failures()).toBe(4);
  });

  test('a strict drill that is interrupted after its last expectation, but before its last step, fails', async () => {
    const file = saved([{ expect: { none: [{ type: 'trade' }] } }, { at: '10:05:00', pause: 'up' }]);
    const started = await drill(file, '--speed', '0', '--strict');
    await (await fixClient(started.ready.ports.fix)).logon();
    started.child.kill('SIGINT');
    expect(await started.outcome()).toEqual([1, 'verdict', 'failed', 1, 0, 0]);
    expect(started.lines().at(-1).failures).toEqual(['the drill ended before its last step']);
  });

  test('a drill whose run is stopped through the API is incomplete', async () => {
    const started = await drill(saved(NO_REJECT), '--speed', '0');
    await new TickyardClient(started.ready).stopRun(started.ready.run);
    expect(await started.outcome()).toEqual([1, 'verdict', 'incomplete', 0, 0, 1]);
  });

  test("a drill that is killed does not leave an earlier drill's files", async () => {
    const report = saved('Passed', 'html');
    const started = await drill(saved(NO_REJECT), '--report', report);
    await started.stop('SIGKILL');
    expect(started.failures()).toBeGreaterThan(0);
    expect(existsSync(report)).toBe(false);
  });

  test('a drill whose reader has gone does not exit with 0', async () => {
    const started = await drill(
      saved([{ at: '10:00' }, { at: '10:01', expect: { events: [{ type: 'trade' }] } }]),
      '--speed',
      '200',
    );
    started.child.stdout.destroy();
    await (await fixClient(started.ready.ports.fix)).logon();
    expect(await started.exited).toBe(1);
  });

  test.each([
    ['a short sale with no locate', { 54: 5 }],
    ['an unknown symbol', { 55: 'AAPL' }],
    ['an unsupported value', { 40: 3 }],
  ])('%s is a rejected event, in the export too', async (_name, fields) => {
    const started = await drill(saved(NO_REJECT), '--speed', '0');
    const client = await fixClient(started.ready.ports.fix);
    await client.logon();
    client.order({ 11: 'a', 44: '19.00', ...fields });
    expect(await client.next()).toMatchObject({ 150: '8' });
    const api = new TickyardClient(started.ready);
    const exported = local(await api.exportScenario(started.ready.run));
    await api.moveClock(started.ready.run, { by: '1m' });
    expect(await started.outcome()).toEqual([1, 'verdict', 'failed', 0, 1, 0]);
    expect(ofType(started.events(), 'rejected')).toMatchObject([{ id: 'FIX:a' }]);
    expect(ofType(exported.events, 'rejected')).toEqual(ofType(started.events(), 'rejected'));
  });

  test.each(['pause', 'group-three', 'luld-close'])(
    'the %s drill says that it checks nothing',
    async (name) => {
      expect(await (await drill(name, '--speed', 'max')).outcome()).toEqual([
        0,
        'verdict',
        'unchecked',
        0,
        0,
        0,
      ]);
    },
  );

  test('a refused pause and an absent client are warnings, and fail a strict drill', async () => {
    const file = saved([{ at: '09:00:00', pause: 'up' }, { expect: { none: [{ type: 'trade' }] } }]);
    const started = await drill(file, '--speed', 'max');
    expect(await started.outcome()).toEqual([0, 'verdict', 'passed', 1, 0, 0]);
    expect(started.lines().at(-1).warnings).toEqual([
      expect.stringContaining('pause step'),
      'no client logged in',
    ]);
    const strict = await drill(file, '--speed', 'max', '--strict');
    expect(await strict.outcome()).toEqual([1, 'verdict', 'failed', 1, 0, 0]);
  });
});

test.each([
  [['--speed', 'fast'], 'max'],
  [['--date', '2017-11-23'], 'closed'],
  [['--report', 'out.pdf'], 'HTML'],
  [['--junit', 'no/such/folder.xml'], 'no folder'],
])('%s is refused before anything starts', (flags, words) => {
  expect(tickyard(['drill', 'pause', ...flags])).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining(words),
  });
});
