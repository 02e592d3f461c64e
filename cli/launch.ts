// The bin. Compiling takes longer than a small scenario does, so `run` starts from V8's cache of its compiled code.
// Node 20 keeps such a cache only for a `Script`, which is why that command has a CommonJS bundle of its own.
import { createRequire } from 'node:module';

/** The build fills this in. It holds a hash of the contents, so that no cache outlives its source. */
declare const RUN_BUNDLE: string;

// An `import` of a built-in module would load all that it exports.
const require = createRequire(import.meta.url);

function startRun(): void {
  const fs = require('node:fs') as typeof import('node:fs');
  const { Script } = require('node:vm') as typeof import('node:vm');
  const filename = `${import.meta.dirname}/${RUN_BUNDLE}`;
  const cache = `${filename}.${process.version}-${process.arch}.cache`;
  let cachedData: Buffer | undefined;
  try {
    cachedData = fs.readFileSync(cache);
  } catch {
    // The first run under this Node.
  }
  const script = new Script(fs.readFileSync(filename, 'utf8'), { filename, cachedData });

  // A cache made under other V8 flags would be of no use to an ordinary run.
  const ordinary = process.execArgv.length === 0 && !process.env.NODE_OPTIONS;
  if (ordinary && script.cachedDataRejected !== false)
    process.once('exit', (status) => {
      if (status !== 0) return;
      const partial = `${cache}.${process.pid}`;
      try {
        fs.accessSync(import.meta.dirname, fs.constants.W_OK);
        fs.writeFileSync(partial, script.createCachedData());
        fs.renameSync(partial, cache);
      } catch {
        // A read-only installation only starts more slowly.
      }
    });
  (script.runInThisContext() as (load: typeof require, url: string) => void)(require, import.meta.url);
}

if (process.argv[2] === 'run') startRun();
else await import(new URL('./cli.js', import.meta.url).href);
