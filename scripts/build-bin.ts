import { build, type Plugin } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { basename } from 'node:path';

const NODE = { bundle: true, platform: 'node', target: 'node20', outdir: 'dist' } as const;

/** Leaves out the code that the other commands' actions import. */
const onlyRun: Plugin = {
  name: 'only-run',
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, importer }) =>
      kind === 'dynamic-import' && /commands[\\/](?!run\.ts$)[\w-]+\.ts$/.test(importer)
        ? { external: true }
        : null,
    );
  },
};

/** Builds dist/tickyard.js, which starts `run` from a bundle of its own and every other command from dist/cli.js. */
export async function buildBin(): Promise<void> {
  const { metafile } = await build({
    ...NODE,
    entryPoints: { run: 'cli/main.ts' },
    entryNames: '[name]-[hash]',
    outExtension: { '.js': '.cjs' },
    format: 'cjs',
    define: { 'import.meta.url': 'importMetaUrl' },
    supported: { 'dynamic-import': false },
    banner: { js: "(function (require, importMetaUrl) {'use strict';" },
    footer: { js: '})' },
    plugins: [onlyRun],
    metafile: true,
  });
  await build({
    ...NODE,
    entryPoints: { tickyard: 'cli/launch.ts' },
    format: 'esm',
    define: { RUN_BUNDLE: JSON.stringify(basename(Object.keys(metafile.outputs)[0] as string)) },
    banner: { js: '#!/usr/bin/env node' },
  });
  chmodSync('dist/tickyard.js', 0o755);
  // One run leaves the cache of compiled code, for installations that cannot write it themselves.
  spawnSync(process.execPath, ['dist/tickyard.js', 'run', 'scenarios/reopening/one-extension.yaml']);
}
