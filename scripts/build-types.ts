// Writes the library's declarations. Checking them is left to `npm run typecheck`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

const outDir = 'dist/types';
const { config } = ts.readConfigFile('tsconfig.json', (path) => ts.sys.readFile(path)) as { config: object };
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const emit = {
  noEmit: false,
  noCheck: true,
  declaration: true,
  emitDeclarationOnly: true,
  // A JSON file has no declaration, and would count as one that could not be written.
  resolveJsonModule: false,
  rootDir: '.',
  outDir,
};

const { emitSkipped } = ts
  .createProgram(['shared/index.ts'], { ...options, ...emit })
  .emit(undefined, (file, text) => {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, text.replaceAll(/(["']\.\.?\/[\w./-]+)\.ts(["'])/g, '$1.js$2'));
  });
if (emitSkipped) throw new Error("The library's declarations could not be written.");
// Declared as CommonJS, they serve both `import` and `require`.
writeFileSync(join(outDir, 'package.json'), '{ "type": "commonjs" }\n');
