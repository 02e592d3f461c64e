import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HEAD } from '../scenario/support.ts';
import { ROOT, scratchFolder, tickyard } from '../support/cli.ts';

const folder = scratchFolder();
const here = (...args) => tickyard(args, { cwd: folder, env: { ...process.env, NO_COLOR: '1' } });

test.each(['one-extension', 'reopening/one-extension'])('run %s plays the library scenario', (name) => {
  const { status, stdout } = here('run', '-q', name);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^PASS .*reopening.one-extension\.yaml: .*\n$/),
  ]);
});

test('a topic stands for its scenarios', () => {
  const { length } = readdirSync(join(ROOT, 'scenarios/reviews'));
  expect(here('run', '-q', 'reviews').stdout).toContain(`\n${length} scenarios: ${length} passed`);
});

test("the user's own file comes first", () => {
  writeFileSync(join(folder, 'listed-elsewhere.yml'), HEAD);
  writeFileSync(join(folder, 'halts'), HEAD);
  expect(here('run', '-q', 'listed-elsewhere', 'halts').stdout).toMatch(
    /^UNCHECKED {2}listed-elsewhere\.yml.*\nUNCHECKED {2}halts:/,
  );
});

test('compare takes a name', () => {
  const path = join(ROOT, 'scenarios/reopening/one-extension.yaml');
  expect(here('compare', 'one-extension')).toEqual({ ...here('compare', path), status: 0 });
});

test.each([
  [['run', 'luld-close'], 'the library has crosses/luld-close, drills/luld-close; give one in full'],
  [['run', 'one_extention'], 'the library has reopening/one-extension\n'],
  [['run', 'halts/one-extension'], 'the library has reopening/one-extension\n'],
  [
    ['run', 'one-extension.yaml'],
    'one-extension.yaml: no such file; the library has reopening/one-extension\n',
  ],
  [['run', './reopening'], './reopening: no such file'],
  [['run', 'zzz'], '"tickyard examples" lists the library'],
  [['compare', 'reopening'], 'give one of "tickyard examples reopening"'],
  [['examples', 'reopning'], 'the library has reopening\n'],
])('%j plays nothing', (args, advice) => {
  expect(here(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(advice) });
});

test("each of a file's faults has a line", () => {
  writeFileSync(join(folder, 'bad.yaml'), `${HEAD}- pause: x\n- halt: x\n`);
  for (const command of ['run', 'compare'])
    expect(here(command, 'bad.yaml').stderr).toMatch(
      /^tickyard: bad\.yaml:5:.*\ntickyard: bad\.yaml:6:.*\n$/,
    );
});
