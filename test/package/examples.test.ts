// Copies the examples out of the installed package, as a firm would, and runs them with good clients and bad ones.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, cpSync, readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import { ROOT, scratchFolder } from '../support/cli.ts';
import { env, install, succeed, tarball } from './firm.ts';

const PATIENCE_MS = 180_000;
const scratch = scratchFolder();
const firm = join(scratch, 'firm');
const PATH = [join(firm, 'node_modules/.bin'), join(scratch, 'venv/bin'), env.PATH].join(delimiter);
const shipped = (name) => join(firm, 'node_modules/tickyard/examples', name);

beforeAll(() => {
  cpSync(join(ROOT, 'examples/jest/package.json'), join(firm, 'package.json'));
  install(firm, tarball(scratch));
  succeed(scratch, 'python3', ['-m', 'venv', 'venv']);
  succeed(scratch, 'venv/bin/python', ['-m', 'pip', 'install', '-r', shipped('pytest/requirements.txt')]);
});

/** Says whether the group had a process in it. */
function killGroup(leader) {
  try {
    return process.kill(-leader, 'SIGKILL');
  } catch (error) {
    if (error.code === 'ESRCH') return false;
    throw error;
  }
}

/** Runs a test runner in a process group of its own, where whatever it leaves behind can be found. */
async function run(folder, [command, ...args]) {
  const child = spawn(command, args, { cwd: folder, env: { ...env, PATH }, detached: true });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const closed = once(child, 'close');
  const timer = setTimeout(killGroup, PATIENCE_MS, child.pid);
  const [status] = await once(child, 'exit').finally(() => clearTimeout(timer));
  const leftBehind = killGroup(child.pid);
  await closed;
  // In CI, Jest colours the code that it quotes, whatever its flags say.
  return { status, leftBehind, output: stripVTControlCharacters(output) };
}

let copies = 0;
function copyOf(example) {
  const folder = join(firm, `${example}-${++copies}`);
  cpSync(shipped(example), folder, { recursive: true });
  return folder;
}

/** Each fault is added to the end of the client's file, with words that the runner must then print. */
const JEST = {
  client: 'client.js',
  command: ['jest', '--no-colors', '--no-cache'],
  passed: /Tests: +1 passed, 1 total/,
  stray: [
    `module.exports.Client = class extends Client {
      async catchUp() {
        await this.order({ symbol: 'ZVZZT', side: 'buy', qty: 100, price: '17.001' });
        await super.catchUp();
      }
    };`,
    /"passed": false[^]*> +\d+ \| +expect\(expectations/,
  ],
  misread: [
    `module.exports.Client = class extends Client {
      async catchUp() {
        await super.catchUp();
        this.fills[1].price = '17.60';
      }
    };`,
    /\+ +"price": "17.60"[^]*> +\d+ \| +expect\(client.fills/,
  ],
  crash: [`Client.prototype.catchUp = () => Promise.reject(new Error('out of memory'));`, /out of memory/],
};

const PYTEST = {
  client: 'client.py',
  command: ['pytest', '--color=no'],
  passed: /= 1 passed in/,
  stray: [
    `
class Client(Client):
    def catch_up(self):
        self.order("ZVZZT", "buy", 100, "17.001")
        super().catch_up()`,
    /assert 'failed' == 'passed'[^]*Captured stderr[^]*rejected/,
  ],
  misread: [
    `
class Client(Client):
    def catch_up(self):
        super().catch_up()
        self.fills[1] = (500, "17.60")`,
    /\(500, '17.60'\) != \(500, '17.50'\)/,
  ],
  crash: [`Client.catch_up = lambda self: 1 / 0`, /ZeroDivisionError/],
};

describe.each([
  ['jest', JEST],
  ['pytest', PYTEST],
])('the %s example', (name, { client, command, passed, stray, misread, crash }) => {
  test('passes as it is shipped', async () => {
    const output = expect.stringMatching(passed);
    expect(await run(copyOf(name), command)).toEqual({ status: 0, leftBehind: false, output });
  });

  test.each([
    ['sends an order that is rejected', ...stray],
    ['takes its limit for the price of its fill', ...misread],
    ['crashes while the drill waits', ...crash],
  ])('fails, and leaves no process, if the client %s', async (_what, fault, words) => {
    const folder = copyOf(name);
    appendFileSync(join(folder, client), `${fault}\n`);
    const output = expect.stringMatching(words);
    expect(await run(folder, command)).toEqual({ status: 1, leftBehind: false, output });
  });
});

test("the pytest example keeps the drill's JUnit file and report when its client crashes", async () => {
  const folder = copyOf('pytest');
  appendFileSync(join(folder, PYTEST.client), PYTEST.crash[0]);
  await run(folder, PYTEST.command);
  // Five of the six expectations come before the last prompt.
  expect(readFileSync(join(folder, 'drill.xml'), 'utf8')).toMatch(/<testsuites [^>]*tests="6" failures="1"/);
  expect(readFileSync(join(folder, 'drill.html'), 'utf8')).toContain('<script');
});

test.each([
  ['jest', JEST, 'js', 'reopening.test.js'],
  ['pytest', PYTEST, 'python', 'test_reopening.py'],
])("the guide's scenario passes from %s", async (name, { command, passed }, language, file) => {
  const guide = readFileSync(join(firm, 'node_modules/tickyard/docs/guides/your-ci.md'), 'utf8');
  const block = (kind) => guide.split(`\`\`\`${kind}\n`)[1].split('```')[0];
  const folder = copyOf(name);
  writeFileSync(join(folder, 'reopening.yaml'), block('yaml'));
  writeFileSync(join(folder, file), block(language));
  const output = expect.stringMatching(passed);
  expect(await run(folder, [...command, file])).toEqual({ status: 0, leftBehind: false, output });
});
