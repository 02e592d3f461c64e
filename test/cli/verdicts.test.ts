import { once } from 'node:events';
import { spawn } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { junitXml } from '../../cli/run/junit.ts';
import { outcomeOf } from '../../cli/run/outcome.ts';
import { loadScenario } from '../../shared/index.ts';
import { HEAD, TWO_SYMBOLS, withSteps } from '../scenario/support.ts';
import { BIN, scratchFolder, tickyard } from '../support/cli.ts';

const folder = scratchFolder();
const options = {
  cwd: folder,
  env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined, TICKYARD_KEY: 'test-key' },
};
const run = (...args) => tickyard(['run', ...args], options);
const start = (...args) => spawn(process.execPath, [BIN, ...args], options);

async function ended(child) {
  const output = child.stdout.destroyed ? '' : text(child.stdout);
  const [stdout, stderr, [status, signal]] = await Promise.all([
    output,
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status: status ?? signal, stdout, stderr };
}

function save(name, contents) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), contents);
  return name;
}

const HOLDS = 'expect: { none: [{ type: trade }] }';
const FAILS = 'expect: { events: [{ type: trade }] }';
const good = save('good.yaml', withSteps([HOLDS]));
const bare = save('bare.yaml', HEAD);
const refused = save('refused.yaml', withSteps(['{ at: "08:00", pause: up }', HOLDS]));
const REFUSAL = 'the pause step for ZVZZT at 08:00:00 on 2017-11-20 was refused';

test('each verdict has its counts, and a scenario with no expectations is no pass', () => {
  const mixed = save('mixed.yaml', withSteps([HOLDS, FAILS, `{ at: +1s, ${HOLDS} }`]));
  const { stdout } = run('-q', good, bare, mixed);
  expect(stdout.split('\n').filter((line) => /^[A-Z\d]/.test(line))).toEqual([
    'PASS  good.yaml: 1 expectation held',
    'UNCHECKED  bare.yaml: no expectations to check',
    'FAIL  mixed.yaml: 1 of 3 expectations failed, 2 held',
    '3 scenarios: 1 passed, 1 failed, 1 unchecked',
  ]);
  expect(run(bare, '--format', 'junit')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(
      /skipped="1">\s*<properties>[^]*<\/properties>\s*<testcase [^>]+>\s*<skipped message="no expectations to check"/,
    ),
  });
});

test.each(['text', 'jsonl', 'junit', 'itch'])(
  'a refused step is a warning beside the format %s',
  (format) => {
    const { status, stdout, stderr } = run(refused, '--format', format);
    expect([status, stderr]).toEqual([0, expect.stringContaining(`refused.yaml: warning: ${REFUSAL}`)]);
    expect(stdout.includes(`<system-err>${REFUSAL}`)).toBe(format === 'junit');
  },
);

describe('--strict', () => {
  test.each([
    [refused, REFUSAL],
    [bare, 'a strict run needs at least one expectation'],
    [save('idle.yaml', withSteps(['expect: { none: [{ id: b1 }] }'])), 'line 5: no { id: b1 } cannot fail'],
  ])('fails %s', (file, cause) => {
    const { status, stdout } = run(file, '--strict', '-q');
    expect([status, stdout.slice(0, 4)]).toEqual([1, 'FAIL']);
    expect(stdout).toContain(`\n${file}: ${cause}`);
  });

  test('fails in JUnit and in the report, and passes a sound scenario', () => {
    const { status, stdout } = run(refused, good, '--strict', '--format', 'junit', '--report', 'strict.html');
    expect(status).toBe(1);
    expect(stdout).toContain('<testsuites name="tickyard" tests="3" failures="1"');
    expect(stdout).toContain(`<failure message="${REFUSAL}`);
    const [, data] = [
      ...readFileSync(join(folder, 'strict.html'), 'utf8').matchAll(/application\/gzip">([\w+/=]+)</g),
    ].at(-1);
    expect(String(gunzipSync(Buffer.from(data, 'base64'))).match(/"verdict":"\w+"/g)).toEqual([
      '"verdict":"failed"',
      '"verdict":"passed"',
    ]);
  });
});

test('in JUnit an expectation that was never reached fails, and so does a fault of the run', () => {
  const scenario = loadScenario(withSteps(['await: { say: Buy <now>, events: [{ type: trade }] }']));
  const unplayed = outcomeOf('a.yaml', scenario, { expectations: [], warnings: [] });
  const outcome = { ...unplayed, failures: ['it ended on a fault'] };
  const xml = [...junitXml([outcome])].join('');
  expect(xml).toContain('tests="2" failures="2"');
  expect(xml).toMatch(
    /name="step 1: ZVZZT at 10:00:00: Buy &#60;now&#62;".* line="5">\s*<failure message="never reached/,
  );
  expect(xml).toContain('<failure message="it ended on a fault" type="run">');
});

test.each([
  ['text', FAILS, 1],
  ['jsonl', FAILS, 1],
  ['text', HOLDS, 0],
])('with its %s unread, "%s" still gives status %i', async (format, check, status) => {
  const prints = Array(2_000).fill('print: { price: 20 }');
  const child = start('run', save('long.yaml', withSteps([...prints, check])), '--format', format);
  child.stdout.destroy();
  const result = await ended(child);
  expect([result.status, result.stderr.includes('expectation failed')]).toEqual([status, status === 1]);
});

test('what a folder skips is named, unless it is played by name', () => {
  save('suite/a.yaml', withSteps([HOLDS]));
  const zipped = save('suite/b.yaml.gz', gzipSync(withSteps([FAILS])));
  save('elsewhere/c.yaml', withSteps([FAILS]));
  symlinkSync('../elsewhere', join(folder, 'suite/linked'));
  expect(run('-q', 'suite').stderr).toMatch(/b\.yaml\.gz: warning: skipped.*\n.*linked: warning: skipped/);
  expect(run('-q', 'suite', zipped, 'suite/linked')).toMatchObject({ status: 1, stderr: '' });
});

describe('--report', () => {
  test.each([
    ['out.pdf', 'For a PDF, open the page in a browser and print it'],
    ['OUT.XLSX', 'a report is HTML, not .xlsx'],
    ['out.html.gz', 'a report is HTML, not .gz'],
    ['nowhere/out.html', 'there is no folder nowhere'],
    ['good.yaml/out.html', 'good.yaml'],
    ['.', 'this is a folder'],
    ['', 'needs the name of a file'],
  ])('"%s" is refused before anything is played', (name, cause) => {
    expect(run(good, '--report', name)).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
  });

  test('never replaces a scenario, under any name', () => {
    const file = save('no-extension', HEAD);
    symlinkSync(file, join(folder, 'link.html'));
    expect(run(file, '--report', 'link.html').stderr).toContain('already uses that file');
    expect(readFileSync(join(folder, file), 'utf8')).toBe(HEAD);
  });

  test.each(['out.htm', 'out', 'report.2017-11-20', '/dev/null'])('%s is written', (name) => {
    expect(run(good, '--report', name).status).toBe(0);
    expect(name.startsWith('/') || existsSync(join(folder, name))).toBe(true);
  });
});

describe('compare', () => {
  const compare = (...args) => tickyard(['compare', ...args], options);

  test('names the variants that refused a step, unless the refusal is expected', () => {
    // The day after Thanksgiving closes at 13:00.
    const steps = ['{ at: "14:00", bands: { lower: 19, upper: 21 } }'];
    const dates = ['--dates', '2017-11-22,2017-11-24'];
    expect(compare(save('late.yaml', withSteps(steps)), ...dates)).toEqual({
      status: 0,
      stdout: expect.stringContaining('no orders to compare'),
      stderr: expect.stringMatching(
        /^tickyard: late\.yaml: warning: in 2017-11-24: the bands step [^\n]+\n$/,
      ),
    });
    const meant = save('meant.yaml', withSteps([...steps, 'expect: { events: [{ type: rejected }] }']));
    expect(compare(meant, ...dates).stderr).toBe('');
  });

  test('warns of a port that no step uses', () => {
    expect(compare(good, '--protocols', 'FIX,OUCH', '--ports', 'rash').stderr).toContain(
      'no step uses the port "rash"',
    );
  });
});

describe('on a server', () => {
  let server, url;
  beforeAll(async () => {
    server = start('serve', '--port', '0', '--data', 'data');
    [url] = /http\S+/.exec(String((await once(server.stdout, 'data'))[0]));
  });
  afterAll(() => Promise.all([once(server, 'exit'), server.kill()]));

  /** Runs through a relay that changes what the server says of the run. */
  async function relayed(file, change) {
    const relay = createServer(async (request, response) => {
      const { authorization } = request.headers;
      const body = request.method === 'GET' ? undefined : await text(request);
      const answer = await fetch(url + request.url, {
        method: request.method,
        headers: { authorization, 'content-type': 'application/json' },
        body,
      });
      const json = await answer.json();
      response.writeHead(answer.status, { 'content-type': 'application/json' });
      response.end(
        JSON.stringify(request.method === 'GET' && json.progress ? { ...json, ...change(child) } : json),
      );
    }).listen(0, '127.0.0.1');
    await once(relay, 'listening');
    const child = start('run', '-q', file, '--url', `http://127.0.0.1:${relay.address().port}`);
    return ended(child).finally(() => relay.close());
  }

  test('warnings and --strict are as they are here', () => {
    const steps = ['ZXZZT', 'ZVZZT', 'ZXZZT'].map((symbol) => `{ symbol: ${symbol}, resume: {} }`);
    steps.splice(2, 0, '{ symbol: ZXZZT, expect: { events: [{ type: rejected }] } }');
    const file = save('two.yaml', withSteps(steps, TWO_SYMBOLS));
    const there = run(file, '--strict', '--url', url);
    expect([there.status, there.stdout.match(/step for \w+/g)]).toEqual([
      1,
      ['step for ZVZZT', 'step for ZXZZT'],
    ]);
    expect(there).toEqual(run(file, '--strict'));
  });

  test('a run that comes back without a result is incomplete', async () => {
    expect(await relayed(good, () => ({ expectations: [] }))).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(
        /^INCOMPLETE {2}good\.yaml: 1 of 1 expectation never reached\ngood\.yaml:5: /,
      ),
    });
  });

  test('a run that was stopped, or an interrupted wait, is no pass', async () => {
    expect(await relayed(good, () => ({ status: 'stopped' }))).toMatchObject({ status: 3, stdout: '' });
    const interrupt = (child) => (child.kill('SIGINT'), { status: 'running' });
    expect(await relayed(good, interrupt)).toMatchObject({ status: 'SIGINT', stdout: '' });
  });
});
