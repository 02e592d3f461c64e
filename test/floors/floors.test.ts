import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cli.ts';

const PATHS = 'import-x/no-restricted-paths';
const CASES = [
  ['shared/engine/book/x.ts', "import type { Market } from '../state/market.ts';", [PATHS]],
  ['shared/engine/state/x.ts', "import { startPause } from '../auction/reopening.ts';", [PATHS]],
  ['shared/engine/luld/x.ts', "import { recordSale } from '../sales/sales.ts';", [PATHS]],
  ['shared/engine/orders/types/x.ts', "import { enter } from '../entry.ts';", [PATHS]],
  ['shared/engine/saving/x.ts', "export type { Exchange } from '../views.ts';", [PATHS]],
  ['shared/engine/auction/x.ts', "import { enter } from '../orders/entry.ts';", []],
  ['shared/engine/orders/x.ts', "import { rulesOf } from './types/index.ts';", []],
  ['shared/protocols/fix/x.ts', "import type { Exchange } from '../../engine/views.ts';", [PATHS]],
  ['shared/engine/day/x.ts', "import { WireError } from '../../protocols/layout.ts';", [PATHS]],
  ['shared/market/x.ts', "import type { Rulebook } from '../rulebook/types.ts';", [PATHS]],
  ['shared/gateway/x.ts', "await import('../local/server.ts');", [PATHS]],
  ['shared/replay/x.ts', "import { CliError } from '../../cli/exit.ts';", [PATHS]],
  ['shared/scenario/x.ts', "import { explain } from '../index.ts';", [PATHS]],
  ['shared/local/x.ts', "import { Gateway } from '../gateway/gateway.ts';", []],
  ['console/x.tsx', "import { CliError } from '../cli/exit.ts';", [PATHS]],
  ['cli/x.ts', "import { ROOT } from '../test/support/cli.ts';", [PATHS]],
  [
    'shared/market/x.ts',
    "type T = import('../rulebook/types.ts').Rulebook;",
    ['@typescript-eslint/consistent-type-imports'],
  ],
  ['shared/engine/luld/x.ts', "const changed = date >= '2020-02-24';", ['no-restricted-syntax']],
  ['shared/protocols/x.ts', 'const changed = date >= `2022-11-14`;', ['no-restricted-syntax']],
  ['shared/rulebook/x.ts', "const since = '2020-02-24';", []],
  ['shared/rulebook/x.ts', 'const today = new Date();', ['no-restricted-syntax']],
  ['shared/sandbox/x.ts', "const changed = date >= '2020-02-24';", ['no-restricted-syntax']],
  ['shared/engine/book/x.ts', "import type { Engine } from '../engine.js';", [PATHS]],
  ['infra/x.ts', "import { CliError } from '../cli/exit.ts';", [PATHS]],
  ['shared/gateway/x.ts', "import { stdout } from 'node:process';", ['no-restricted-imports']],
  ['shared/local/x.ts', "console.log('ready');", ['no-console']],
  ['shared/replay/x.ts', 'process.exitCode = 1;', ['no-restricted-properties']],
];

// ESLint and its plugins are ES modules, which this Jest does not load.
const { broken, folders } = JSON.parse(
  execFileSync(process.execPath, [join(__dirname, 'lint.mjs')], { cwd: ROOT, input: JSON.stringify(CASES) }),
);

test.each(CASES.map((row, index) => [...row, index]))('in %s, %s breaks %j', (_file, _text, rules, index) => {
  expect(broken[index]).toEqual(rules);
});

test('every folder of the library, and of the engine at any depth, is on a floor', () => {
  const foldersIn = (parent, recursive) =>
    readdirSync(join(ROOT, parent), { recursive, encoding: 'utf8' })
      .filter((name) => !name.includes('.'))
      .map((name) => `${parent}/${name}`);
  const all = [...foldersIn('shared', false), ...foldersIn('shared/engine', true)];
  expect(new Set(folders.filter((folder) => folder.startsWith('shared/')))).toEqual(new Set(all));
});
