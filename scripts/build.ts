import { build, type BuildOptions } from 'esbuild';
import { existsSync, rmSync } from 'node:fs';
import { buildBin } from './build-bin.ts';

const NODE: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  outdir: 'dist',
};

rmSync('dist', { recursive: true, force: true });

// The command is bundled because loading its libraries file by file takes longer than a small scenario does.
await build({
  ...NODE,
  entryPoints: { cli: 'cli/main.ts' },
  splitting: true,
  chunkNames: '[name]-[hash]',
  external: ['lmdb', '@aws-sdk/*'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
});
await buildBin();

await build({ ...NODE, entryPoints: { index: 'shared/index.ts' }, packages: 'external' });

const consoleBuild = '../console/build.ts';
if (existsSync('console/build.ts'))
  await ((await import(consoleBuild)) as { buildConsole(to: string): Promise<void> }).buildConsole(
    'dist/console',
  );
