// Mutation testing of shared/engine: npx tsx test/mutation/main.ts [FOLDER_OR_FILE...]
import { fork } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { BATCH, prepare, WORK, type Mutant } from './prepare.ts';
import type { Verdict } from './worker.ts';

const REQUIRED_PERCENT = 85;
const WORKERS = Math.min(2, availableParallelism());

const started = Date.now();
const all = await prepare();
const only = process.argv.slice(2);
const chosen = all.filter(({ file }) => only.length === 0 || only.some((start) => file.startsWith(start)));
if (chosen.length === 0) throw new Error(`Nothing in shared/engine starts with ${only.join(' or ')}.`);
const verdicts = new Map<number, Verdict>();

function work(share: number): Promise<void> {
  const queue = chosen.filter(({ id }) => Math.floor(id / BATCH) % WORKERS === share);
  const worker = fork(join(import.meta.dirname, 'worker.ts'), [String(all.length)]);
  let current: Mutant | undefined;
  worker.on('message', ([id, verdict]: [number, Verdict]) => {
    if (verdict) verdicts.set(id, verdict);
    if (verdict && verdicts.size % 250 === 0) console.error(`${verdicts.size} of ${chosen.length}`);
    current = queue.shift();
    if (current) worker.send(current.id);
    else worker.disconnect();
  });
  return new Promise((resolve, reject) =>
    worker.on('exit', (status) =>
      status === 0
        ? resolve()
        : reject(new Error(`A worker died on ${JSON.stringify(current ?? 'its first run')}.`)),
    ),
  );
}
await Promise.all(Array.from({ length: WORKERS }, (_, share) => work(share)));

const isDead = ({ id }: Mutant) => verdicts.get(id) === 'killed' || verdicts.get(id) === 'timed out';
const percent = (mutants: Mutant[]) => (100 * mutants.filter(isDead).length) / mutants.length;
const partOf = ({ file }: Mutant) => (file.includes('/') ? file.split('/')[0]! : 'top level');

function row(mutants: Mutant[]) {
  const counts = { killed: 0, 'timed out': 0, survived: 0, 'not reached': 0 };
  for (const { id } of mutants) counts[verdicts.get(id)!]++;
  return { mutants: mutants.length, ...counts, percent: Number(percent(mutants).toFixed(1)) };
}

const parts = [...new Set(chosen.map(partOf))].map((part) => [
  part,
  row(chosen.filter((one) => partOf(one) === part)),
]);
console.table(Object.fromEntries([...parts, ['all', row(chosen)]]));

const brief = (code: string) => code.replace(/\s+/g, ' ').slice(0, 100);
const describe = ({ id, file, line, original, replacement }: Mutant) =>
  `${file}:${line} ${verdicts.get(id)}: ${brief(original)}  ->  ${brief(replacement)}\n`;
const report = join(WORK, 'survivors.txt');
writeFileSync(report, chosen.flatMap((mutant) => (isDead(mutant) ? [] : describe(mutant))).join(''));
console.log(`${((Date.now() - started) / 60_000).toFixed(1)} minutes. The survivors are in ${report}.`);
process.exitCode = percent(chosen) >= REQUIRED_PERCENT ? 0 : 1;
