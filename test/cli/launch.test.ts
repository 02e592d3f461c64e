import { spawnSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { HEAD } from '../scenario/support.ts';
import { BIN, scratchFolder } from '../support/cli.ts';

const dist = dirname(BIN);
const bundle = readdirSync(dist).find((name) => /^run-.*\.cjs$/.test(name));
const folder = scratchFolder();

test("`run`'s bundle has no AWS code", () => {
  // The bundler names each file that it takes in.
  const loaded = readFileSync(join(dist, bundle), 'utf8').match(/^\/\/ \S+$|require\("[^"]+"\)/gm);
  expect(loaded).toContain('// shared/engine/engine.ts');
  expect(loaded.filter((name) => /aws|middy|adapters/.test(name))).toEqual([]);
});

test('`run` needs nothing but that bundle, replaces a cache that V8 refuses, and keeps a good one', () => {
  copyFileSync(BIN, join(folder, 'bin.mjs'));
  copyFileSync(join(dist, bundle), join(folder, bundle));
  const cache = join(folder, `${bundle}.${process.version}-${process.arch}.cache`);
  writeFileSync(cache, 'from another V8');
  const run = () =>
    spawnSync(process.execPath, [join(folder, 'bin.mjs'), 'run', '-'], {
      input: HEAD,
      encoding: 'utf8',
      env: {},
    });

  const first = run();
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining('PASS') });
  const { size, ino } = statSync(cache);
  expect(size).toBeGreaterThan(100_000);
  expect(run().stdout).toBe(first.stdout);
  expect(statSync(cache).ino).toBe(ino);
});
