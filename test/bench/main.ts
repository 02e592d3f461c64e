// Runs each `*.bench.ts` of this folder in a process of its own, or those whose names contain an argument.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';
import { join } from 'node:path';

const wanted = process.argv.slice(2);
const files = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith('.bench.ts'))
  .filter((file) => wanted.length === 0 || wanted.some((word) => file.includes(word)));
if (files.length === 0) throw new Error(`No benchmark is named ${wanted.join(' or ')}.`);

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const file of files) {
  console.log(`\n${file.replace('.bench.ts', '')}`);
  const args = ['--expose-gc', '--import', 'tsx', join(import.meta.dirname, file)];
  if (spawnSync(process.execPath, args, { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
