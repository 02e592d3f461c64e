// The built command on large scenarios, from file to verdict, with the heap capped.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { largeScenario } from '../scenario/large.ts';
import { figure } from './figure.ts';

const BIN = join(import.meta.dirname, '../../dist/tickyard.js');
const HEAP_MIB = 768;
const folder = mkdtempSync(join(tmpdir(), 'tickyard-'));

function seconds(steps, format) {
  const file = join(folder, `large.${format}`);
  writeFileSync(file, largeScenario(steps, format));
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, [
    `--max-old-space-size=${HEAP_MIB}`,
    BIN,
    'run',
    '-q',
    file,
  ]);
  if (status !== 0) throw new Error(`${steps} steps of ${format} failed: ${stdout}${stderr}`);
  return (performance.now() - start) / 1000;
}

try {
  for (const format of ['json', 'yaml']) {
    const [small, large] = [100_000, 1_000_000].map((steps) => seconds(steps, format));
    figure(`1,000,000 steps of ${format.toUpperCase()}, against 100,000`, large / small, {
      atMost: 20,
      detail: `${large.toFixed(1)} s and ${small.toFixed(1)} s, in a heap of ${HEAP_MIB} MiB`,
    });
  }
} finally {
  rmSync(folder, { recursive: true });
}
