import { build, type BuildOptions } from 'esbuild';
import { rmSync, writeFileSync } from 'node:fs';
import { buildConsole } from '../console/build.ts';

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
  entryPoints: { tickyard: 'cli/main.ts' },
  splitting: true,
  chunkNames: '[name]-[hash]',
  external: ['lmdb', '@aws-sdk/*'],
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
  },
});

// Many firms' test runners still load only CommonJS. `import` gets the same copy, whose engine V8 also runs faster.
await build({
  ...NODE,
  entryPoints: { index: 'shared/index.ts' },
  packages: 'external',
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
});
writeFileSync('dist/index.js', "export * from './index.cjs';\n");

await buildConsole('dist/console');
