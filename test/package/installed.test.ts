// Installs the package outside the checkout, both ways that a firm would, and uses each part of it there.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ROOT, scratchFolder } from '../support/cli.ts';
import { ouch42 } from '../support/ouch.ts';
import { launch, listening } from '../support/wire.ts';
import { install, succeed, tarball } from './firm.ts';

const scratch = scratchFolder();
const running = [];
afterEach(() => Promise.all(running.splice(0).map((command) => command.stop('SIGKILL'))));

/** 300 cross at 10.10: the buyer has shares left at that price, so Rule 4753(b)(2) picks it. */
const USE_OF_LIBRARY = `
const scenario: ScenarioDocument = {
  date: '2017-11-20',
  symbols: { ZVZZT: { previousClose: 10 } },
  steps: [
    { pause: 'up' },
    { order: { id: 'b', side: 'buy', qty: 500, price: 10.1 } },
    { order: { id: 's', side: 'sell', qty: 300, price: 10 } },
    { at: '+5m' },
  ],
};
const events: MarketEvent[] = runScenario(scenario).events;
for (const event of events) if (event.type === 'cross') console.log(event.price.padEnd(6) + event.qty.toFixed(0));
console.log(typeof new TickyardClient({ url: 'http://127.0.0.1:9', key: 'k' }).createRun);
// @ts-expect-error: the types are real ones, not \`any\`.
const wrong: ScenarioDocument = { ...scenario, steps: [{ pause: 42 }] };
`;

describe.each([
  ['npm pack', () => tarball(scratch)],
  ['a git URL', () => `git+${pathToFileURL(ROOT).href}`],
])('installed from %s', (how, source) => {
  const firm = join(scratch, how.replaceAll(' ', '-'));
  const bin = join(firm, 'node_modules/.bin/tickyard');
  const tickyard = (args, extra) => succeed(firm, bin, args, extra);
  const start = (args, extra) => running[running.push(launch(args, extra, [bin])) - 1];

  beforeAll(() => {
    mkdirSync(firm);
    writeFileSync(join(firm, 'package.json'), '{ "private": true }');
    install(firm, source());
  });

  test('it brings no CDK', () => {
    const installed = readdirSync(join(firm, 'node_modules'));
    expect(installed).toContain('lmdb');
    expect(installed.filter((name) => /cdk|constructs/.test(name))).toEqual([]);
  });

  test('init writes a scenario that passes, wired to a schema that is there', () => {
    tickyard(['init']);
    const [, schema] = /\$schema=(\S+)/.exec(readFileSync(join(firm, 'scenario.yaml'), 'utf8'));
    expect(existsSync(join(firm, schema))).toBe(true);
    expect(tickyard(['run', 'scenario.yaml', '--report', 'report.html'])).toMatch(/^PASS/m);
    expect(readFileSync(join(firm, 'report.html'), 'utf8')).toContain('<script');
  });

  test('the library of examples is there, and plays', () => {
    expect(tickyard(['examples'])).toContain('one-extension');
    expect(tickyard(['run', '-q', 'node_modules/tickyard/scenarios/reopening'])).toMatch(/^PASS/m);
  });

  test('serve hosts the console, and plays a scenario as run does', async () => {
    const key = { TICKYARD_KEY: 'installed-key' };
    const [url] = await start(['serve', '--port', '0', '--data', join(firm, 'data')], key).says(/http:\S+/);
    const page = await (await fetch(url)).text();
    expect(page).toContain('<title>Tickyard</title>');
    expect(page).toBe(readFileSync(join(firm, 'node_modules/tickyard/dist/console/index.html'), 'utf8'));

    const run = ['run', 'node_modules/tickyard/scenarios/reopening/one-extension.yaml', '--format', 'jsonl'];
    const local = tickyard(run);
    expect(local).toContain('"type":"cross"');
    expect(tickyard([...run, '--url', url], key)).toBe(local);
  });

  test('a drill plays to its end once a client logs in', async () => {
    const drill = await listening(start(['drill', 'pause', '--speed', '5000', '--ouch42', '0']));
    const client = await ouch42(drill.ports.ouch42, { password: drill.password });
    expect(await drill.exited).toBe(0);
    await client.ended;
    expect(drill.output.all.join('\n')).toContain('Halt Cross');
  });

  test('the library type-checks and runs, by import and by require', () => {
    const imports =
      "import { runScenario, TickyardClient, type MarketEvent, type ScenarioDocument } from 'tickyard';";
    const files = ['use.mts', 'use.cts'];
    for (const file of files) writeFileSync(join(firm, file), imports + USE_OF_LIBRARY);
    const flags = ['--strict', '--module', 'node16', '--target', 'es2022'];
    succeed(firm, process.execPath, [require.resolve('typescript/lib/tsc.js'), ...flags, ...files]);
    for (const file of ['use.mjs', 'use.cjs'])
      expect(succeed(firm, process.execPath, [file])).toBe('10.10 300\nfunction\n');
  });
});
