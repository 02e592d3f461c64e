// The built command on a small scenario, beside a Node that does nothing. Runs alternate, so both meet the same load.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { figure, median } from './figure.ts';

const ROOT = join(import.meta.dirname, '../..');
const ROUNDS = 31;
// Extra certificates slow every start of Node alike, which would flatter the ratio.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...env } = process.env;

function milliseconds(args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd: ROOT, env });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed: ${stderr}`);
  return performance.now() - start;
}

const rounds = Array.from({ length: ROUNDS }, () => ({
  bare: milliseconds(['-e', '0']),
  run: milliseconds(['dist/tickyard.js', 'run', 'scenarios/reopening/one-extension.yaml']),
}));
const [bare, run] = ['bare', 'run'].map((key) => median(rounds.map((round) => round[key])));
figure('tickyard run on a small scenario, against node -e 0', run / bare, {
  atMost: 12,
  detail: `${run.toFixed(0)} ms and ${bare.toFixed(0)} ms, medians of ${ROUNDS}`,
});
