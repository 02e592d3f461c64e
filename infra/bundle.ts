import { build } from 'esbuild';
import { join } from 'node:path';

/** One file with everything in it, the SDK included: Lambda's own copy changes without notice. */
export async function bundleFunction(name: 'api' | 'matcher', folder: string): Promise<void> {
  await build({
    entryPoints: [`functions/${name}/index.ts`],
    outfile: join(folder, 'index.mjs'),
    bundle: true,
    platform: 'node',
    // LocalStack runs it on this machine's Node.
    target: 'node20',
    format: 'esm',
    // The SDK's ES modules can be cut down to the commands in use.
    mainFields: ['module', 'main'],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module';\nconst require = requireFrom(import.meta.url);",
    },
  });
}
