import { build, type Plugin } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { pathToFileURL } from 'node:url';

const INSTRUMENTER = '@stryker-mutator/instrumenter';
const VERSION = '9.6.1';
const SUITES = ['test/rules', 'test/engine', 'test/auditor'];

/** Mutants are compiled, and dealt out to workers, this many at a time. */
export const BATCH = 150;
const ROOT = join(import.meta.dirname, '../..');
export const WORK = join(ROOT, '.cache/mutation');
export const ENGINE_BUNDLE = join(WORK, 'engine.cjs');
export const TEST_BUNDLE = join(WORK, 'tests.cjs');

export interface Mutant {
  id: number;
  file: string;
  line: number;
  original: string;
  replacement: string;
}

const filesIn = (folder: string, ending: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(ROOT, folder, name));

async function loadInstrumenter() {
  const folder = join(WORK, 'node_modules', INSTRUMENTER);
  const manifest = join(folder, 'package.json');
  if (!existsSync(manifest) || JSON.parse(readFileSync(manifest, 'utf8')).version !== VERSION) {
    mkdirSync(WORK, { recursive: true });
    writeFileSync(join(WORK, 'package.json'), '{ "private": true }\n');
    const args = ['install', '--save-exact', '--no-audit', '--no-fund', `${INSTRUMENTER}@${VERSION}`];
    execFileSync('npm', args, { cwd: WORK, stdio: 'inherit' });
  }
  const { Instrumenter } = await import(pathToFileURL(join(folder, 'dist/src/index.js')).href);
  return new Instrumenter({ debug() {}, info() {}, warn: console.warn, isDebugEnabled: () => false });
}

/** Stryker's switches look up a global by name at every step. The worker turns ours into plain comparisons. */
function withOurSwitches(code: string): string {
  return code
    .replace(/(?<!function )stryMutAct_\w+\("(\d+)"\)/g, '$$isActive($1)')
    .replace(/(?<!function )stryCov_\w+\("(\d+)"((?:, "\d+")*)\)/g, (_, first: string, rest: string) => {
      const ids = [first, ...(rest.match(/\d+/g) ?? [])];
      return `(${ids.map((id) => `$reach(${id})`).join(', ')})`;
    })
    .replace(/^stryNS_\w+\(\);$/m, '');
}

function excerpt(source: string, { start, end }): string {
  const lines = source.split('\n').slice(start.line, end.line + 1);
  lines.push(lines.pop()!.slice(0, end.column));
  return lines.join('\n').slice(start.column);
}

/** Bundles the engine with every mutant behind a switch, and the tests with the engine left out. */
export async function prepare(): Promise<Mutant[]> {
  const instrumenter = await loadInstrumenter();
  const sources = new Map(filesIn('shared/engine', '.ts').map((name) => [name, readFileSync(name, 'utf8')]));
  const { files, mutants } = await instrumenter.instrument(
    [...sources].map(([name, content]) => ({ name, content, mutate: true })),
    { plugins: null, excludedMutations: [], ignorers: [] },
  );
  const instrumented = new Map<string, string>(
    files.map(({ name, content }) => [name, withOurSwitches(content)]),
  );
  const switches: Plugin = {
    name: 'switches',
    setup: ({ onLoad }) =>
      onLoad({ filter: /\.ts$/ }, ({ path }) =>
        instrumented.has(path) ? { contents: instrumented.get(path), loader: 'ts' } : undefined,
      ),
  };
  const imported = new Set<string>();
  const withoutEngine: Plugin = {
    name: 'without-engine',
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /engine\// }, ({ path, resolveDir }) => {
        if (!sources.has(join(resolveDir, path))) return undefined;
        imported.add(join(resolveDir, path));
        return { path: ENGINE_BUNDLE, external: true };
      });
      onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replaceAll('__dirname', JSON.stringify(dirname(path))),
        loader: 'ts',
      }));
    },
  };

  const common = {
    bundle: true,
    platform: 'node',
    format: 'cjs',
    packages: 'external',
    target: 'es2022',
  } as const;

  const tests = SUITES.flatMap((suite) => filesIn(suite, '.test.ts'));
  const entry = (keyword: string, files: string[]) => ({
    contents: files.map((file) => `${keyword} ${JSON.stringify(file)};`).join('\n'),
    resolveDir: ROOT,
  });
  await build({
    ...common,
    stdin: entry('import', tests),
    outfile: TEST_BUNDLE,
    plugins: [withoutEngine],
  });

  await build({
    ...common,
    stdin: entry('export * from', [...imported].sort()),
    outfile: ENGINE_BUNDLE,
    plugins: [switches],
  });

  return mutants.map(({ id, fileName, location, replacement }) => ({
    id: Number(id),
    file: relative(join(ROOT, 'shared/engine'), fileName),
    line: location.start.line + 1,
    original: excerpt(sources.get(fileName)!, location),
    replacement,
  }));
}
