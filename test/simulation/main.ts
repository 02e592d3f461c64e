// Drives the whole sandbox through random markets and injected faults, one seed after another.
import { Command, InvalidArgumentError } from 'commander';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { writeScenario } from '../../shared/scenario/write.ts';
import { shrink } from './shrink.ts';
import { auditAlone, runTrial, trialOf } from './trial.ts';

function count(text: string) {
  if (!/^\d+(e\d)?$/.test(text.replaceAll(/[_,]/g, '')))
    throw new InvalidArgumentError('It must be a whole number.');
  return Number(text.replaceAll(/[_,]/g, ''));
}

const options = new Command('npm run simulate --')
  .option('--commands <count>', 'stop after this many; 1 plays one seed', count, 100_000)
  .option('--seed <first>', 'the first seed', count, 1)
  .option('--jobs <count>', 'how many seeds to play at a time', count, availableParallelism())
  .option('--keep-going', 'go on after a failure, and shrink none')
  .parse()
  .opts();

const grouped = (number: number) => number.toLocaleString('en-US');
const totals = { commands: 0, live: 0, events: 0, auctions: 0 };
const injected: Record<string, number> = {};
const started = performance.now();
let reported = started;

const failed: number[] = [];
let nextSeed = options.seed;

async function work() {
  const worker = fork(join(import.meta.dirname, 'worker.ts'));
  while (totals.commands < options.commands && (options.keepGoing || failed.length === 0)) {
    const seed = nextSeed++;
    const died = (status) => worker.emit('error', new Error(`Seed ${seed} ended its process: ${status}.`));
    worker.once('exit', died).send(seed);
    const [outcome] = await once(worker, 'message');
    worker.off('exit', died);
    for (const key of Object.keys(totals)) totals[key] += outcome[key];
    for (const [fault, times] of Object.entries(outcome.injected))
      injected[fault] = (injected[fault] ?? 0) + times;
    if (performance.now() > reported + 10_000) {
      reported = performance.now();
      console.error(`seed ${seed}: ${grouped(totals.commands)} commands`);
    }
    if (!outcome.failure) continue;
    failed.push(seed);
    console.log(
      `Seed ${seed} failed. To repeat it: npm run simulate -- --seed ${seed} --commands 1\n${outcome.failure}\n`,
    );
  }
  worker.disconnect();
}

async function writeShrunk(seed: number) {
  const trial = trialOf(seed);
  const small = await shrink(trial, (await auditAlone(trial)).failure ? auditAlone : runTrial);
  const file = `.cache/simulation-${seed}.yaml`;
  mkdirSync('.cache', { recursive: true });
  writeFileSync(file, writeScenario(small.scenario));
  const how = `${small.live === true ? 'live' : small.live || 'at once'}, ${small.faults ? 'with' : 'without'} faults`;
  console.log(
    `${file} (${small.scenario.steps.length} steps) also fails, played ${how}:\n${(await runTrial(small)).failure}\n`,
  );
}

await Promise.all(Array.from({ length: Math.max(1, Math.min(options.jobs, options.commands)) }, work));
if (failed.length > 0) process.exitCode = 1;
if (failed.length > 0 && !options.keepGoing) await writeShrunk(failed[0]);

const seconds = ((performance.now() - started) / 1000).toFixed(0);
console.log(
  `${grouped(nextSeed - options.seed)} seeds, ${grouped(totals.commands)} commands (${grouped(totals.live)} live), ` +
    `${grouped(totals.events)} events, ${grouped(totals.auctions)} auctions, ${failed.length} failures, ${seconds} s`,
);
console.log(
  `Injected: ${Object.entries(injected)
    .map(([fault, times]) => `${fault} ${grouped(times)}`)
    .join(', ')}`,
);
