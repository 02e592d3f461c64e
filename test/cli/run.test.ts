import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { Timeline } from '../../cli/run/timeline.ts';
import { outputLook } from '../../cli/output.ts';
import { loadScenario, runScenario, streamScenario } from '../../shared/index.ts';
import { HEAD, withSteps } from '../scenario/support.ts';
import { scratchFolder, tickyard } from '../support/cli.ts';

const folder = scratchFolder();
const { FORCE_COLOR, NO_COLOR, ...plain } = process.env;
const run = (args, env = {}, input = undefined) =>
  tickyard(['run', ...args], { cwd: folder, env: { ...plain, ...env }, input });

function save(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
  return name;
}

const PAUSE = withSteps([
  'bands: { lower: 19, upper: 21 }',
  'order: { id: s1, side: sell, qty: 500, price: 19 }',
  '{ at: +1m15s, expect: { events: [{ type: collars, lower: 18.05 }] } }',
]);
const good = save('good.yaml', PAUSE);
const failing = save('failing.yaml', PAUSE.replace('18.05', '18.00'));

test('the timeline gives each event its rule and reason in columns, and folds repeated imbalances', () => {
  const { status, stdout, stderr } = run([good]);
  expect([status, stderr]).toEqual([0, '']);
  const lines = stdout.split('\n');
  const paused = lines.find((line) => line.includes('paused'));
  const collars = lines.find((line) => line.includes('collars  '));
  expect(paused).toMatch(
    /^10:00:15 +state +paused.* 4120\(a\)\(12\)\(F\) +the Limit State lasted 15 seconds$/,
  );
  expect(collars).toMatch(/^10:00:15 +collars +18\.05 to 21\.00.* 4120\(c\)\(10\)/);
  expect(collars.indexOf('4120')).toBe(paused.indexOf('4120'));
  // One message every five seconds for a minute.
  expect(lines.filter((line) => line.includes('imbalance'))).toEqual([
    expect.stringMatching(/^10:00:20 +imbalance/),
    expect.stringMatching(/^ +the same imbalance 11 more times, to 10:01:15$/),
  ]);
  expect(stdout).toMatch(/PASS +good\.yaml: 1 expectation held\n$/);
  expect(stdout).not.toContain('\x1b');
});

test('colours are there when asked for', () => {
  expect(run([good], { FORCE_COLOR: '1' }).stdout).toContain('\x1b[32mPASS');
});

test.each([80, 120, 150])('the timeline fits a terminal of %i columns', (columns) => {
  const timeline = new Timeline('a.yaml', loadScenario(PAUSE), { colors: outputLook().colors, columns });
  // eslint-disable-next-line no-control-regex
  const text = [...timeline.lines(streamScenario(PAUSE))].join('').replace(/\x1b\[\d+m/g, '');
  expect(Math.max(...text.split('\n').map((line) => line.length))).toBeLessThanOrEqual(columns);
  expect(text).toContain('the Limit State lasted 15 seconds');
});

test('a failed expectation gives status 1, its file and line, what was wanted and the nearest event', () => {
  const { status, stdout } = run([failing, good, '--quiet']);
  expect(status).toBe(1);
  expect(stdout.split('\n')).toEqual([
    'FAIL  failing.yaml: 1 of 1 expectation failed',
    'failing.yaml:7: expectation failed for ZVZZT at 10:01:15',
    '  wanted:  { type: collars, lower: 18.00 }',
    expect.stringMatching(/^ {2}nearest: { type: collars, lower: 18\.05.* at 10:00:15 /),
    'PASS  good.yaml: 1 expectation held',
    '',
    '2 scenarios: 1 passed, 1 failed',
    '',
  ]);
});

test('jsonl has events only, and failures go to standard error', () => {
  const { status, stdout, stderr } = run(['-', '--format', 'jsonl'], {}, PAUSE.replace('18.05', '18.00'));
  expect(status).toBe(1);
  expect(stdout).toBe(
    runScenario(PAUSE)
      .events.map((event) => `${JSON.stringify(event)}\n`)
      .join(''),
  );
  expect(stderr).toContain(':7: expectation failed');
});

test('junit has a case for each expectation', () => {
  const { status, stdout } = run([good, failing, save('bare.yaml', HEAD), '--format', 'junit']);
  expect(status).toBe(1);
  expect(stdout).toContain('<testsuites name="tickyard" tests="3" failures="1" errors="0">');
  expect(stdout.match(/<testcase /g)).toHaveLength(3);
  expect(stdout).toMatch(
    /file="failing.yaml" line="7">\s*<failure message="wanted { type: collars, lower: 18.00 }"/,
  );
});

test("users' text stays text on a terminal and in XML", () => {
  const id = '"<b>&\\e[2J\\n"';
  const steps = [
    `order: { id: ${id}, side: buy, qty: 1, price: 20 }`,
    `expect: { order: { id: ${id}, open: 2 } }`,
  ];
  const file = save('odd.yaml', `name: ${id}\n${withSteps(steps)}`);
  expect(run([file]).stdout).toContain('accepted    <b>&\\u001b[2J\\u000a buy');
  const { stdout } = run([file, '--format', 'junit']);
  expect(stdout).toContain('<testsuite name="&#60;b&#62;&#38;\\u001b[2J\\u000a"');
  expect([stdout.includes('<b>'), stdout.includes('\x1b')]).toEqual([false, false]);
});

test('itch is a file of messages, each after its length', () => {
  const { stdout } = tickyard(['run', good, '--format', 'itch'], { cwd: folder, encoding: 'buffer' });
  let types = '';
  let at = 0;
  for (; at < stdout.length; at += 2 + stdout.readUInt16BE(at)) types += String.fromCharCode(stdout[at + 2]);
  expect(at).toBe(stdout.length);
  expect(types).toMatch(/^S.*R.*A.*H.*J/);
});

test('--report writes a page', () => {
  expect(run([good, '-q', '--report', 'page.html']).status).toBe(0);
  expect(readFileSync(join(folder, 'page.html'), 'utf8')).toMatch(/^<!doctype html>/i);
});

test('a folder stands for the scenarios in it, symbolsFrom starts from the file, and --date moves the day', () => {
  save('suite/lists/pilot.csv', 'Ticker_Symbol,Listing_Exchange,Tick_Size_Pilot_Program_Group\nZVZZT,N,G3\n');
  save(
    'suite/deep/a.yaml',
    `symbolsFrom: [../lists/pilot.csv]\n${HEAD.replace('steps:', '  ZNEW: { previousClose: 1 }')}`,
  );
  const { stdout, stderr } = run(['suite', '--date', '2016-12-13']);
  expect(stdout).toContain('Test Group Three, listed elsewhere');
  expect(stdout).toContain('\n2016-12-13\n');
  expect(stderr).toContain('ZNEW is in no file of symbolsFrom');
});

test('one bad file stops all, and each is named', () => {
  const { status, stdout, stderr } = run([
    good,
    save('bad.yaml', PAUSE.replace('qty', 'qyt')),
    'absent.yaml',
  ]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toBe(
    'tickyard: bad.yaml:6:34: step 2, order.qyt: unknown key "qyt"; the nearest known key is "qty"\n' +
      'tickyard: absent.yaml: no such file\n',
  );
});

test.each([
  [[], 'missing required argument'],
  [[good, '--format', 'xml'], 'Allowed choices'],
  [[good, '--date', '2017-04-14'], '(Good Friday); the next trading day is 2017-04-17'],
  [[good, good, '--format', 'itch'], 'takes one scenario'],
  [['--report', failing, good], 'the page to write'],
])('run %j is bad usage', (args, cause) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(cause);
});

describe('a gzipped scenario', () => {
  const zipped = gzipSync(PAUSE);

  test('plays from a file or standard input, and in the library', () => {
    const file = save('good.yaml.gz', zipped);
    expect(run([file, '-q']).stdout).toBe('PASS  good.yaml.gz: 1 expectation held\n');
    expect(run(['-', '-q'], {}, zipped).stdout).toBe('PASS  -: 1 expectation held\n');
    for (const source of [join(folder, file), zipped])
      expect(runScenario(source).expectations).toMatchObject([{ passed: true }]);
  });

  test.each([
    [zipped.subarray(0, 40), 'the gzip data ends too soon; the file was cut short'],
    [Buffer.from(zipped).fill(0, zipped.length - 8), 'the gzip data is damaged'],
    [
      Buffer.concat([...Array(256).fill(gzipSync(Buffer.alloc(2 ** 20))), gzipSync(' ')]),
      'this file may be at most 256 MiB when unzipped',
    ],
  ])('is refused with the cause: %#', (bytes, cause) => {
    expect(run([save('bad.gz', bytes)])).toMatchObject({ status: 2, stderr: `tickyard: bad.gz: ${cause}\n` });
  });
});
