// Drives the whole sandbox through random markets and injected faults, one seed after another.
import { Command, InvalidArgumentError } from 'commander';
import { mkdirSync, writeFileSync } from 'node:fs';
import { writeScenario } from '../../shared/scenario/write.ts';
import { shrink } from './shrink.ts';
import { runTrial, trialOf } from './trial.ts';

function count(text: string) {
  if (!/^\d+(e\d)?$/.test(text.replaceAll(/[_,]/g, '')))
    throw new InvalidArgumentError('It must be a whole number.');
  return Number(text.replaceAll(/[_,]/g, ''));
}

const options = new Command('npm run simulate --')
  .option('--commands <count>', 'stop after this many; 1 plays one seed', count, 200_000)
  .option('--seed <first>', 'the first seed', count, 1)
  .option('--keep-going', 'go on after a failure, and shrink none')
  .parse()
  .opts();

const grouped = (number: number) => number.toLocaleString('en-US');
const totals = { seeds: 0, commands: 0, live: 0, events: 0, auctions: 0, failures: 0 };
const injected: Record<string, number> = {};
const started = performance.now();
let reported = started;

for (let seed = options.seed; totals.commands < options.commands; seed++) {
  const trial = trialOf(seed);
  const outcome = await runTrial(trial);
  totals.seeds++;
  totals.commands += trial.scenario.steps.length;
  totals.live += trial.live ? trial.scenario.steps.length : 0;
  totals.events += outcome.events;
  totals.auctions += outcome.auctions;
  for (const [fault, times] of Object.entries(outcome.injected))
    injected[fault] = (injected[fault] ?? 0) + times;
  if (performance.now() > reported + 10_000) {
    reported = performance.now();
    console.error(`seed ${seed}: ${grouped(totals.commands)} commands`);
  }
  if (!outcome.failure) continue;

  totals.failures++;
  process.exitCode = 1;
  console.log(
    `Seed ${seed} failed. To repeat it: npm run simulate -- --seed ${seed} --commands 1\n${outcome.failure}\n`,
  );
  if (options.keepGoing) continue;
  const small = await shrink(trial);
  const file = `.cache/simulation-${seed}.yaml`;
  mkdirSync('.cache', { recursive: true });
  writeFileSync(file, writeScenario(small.scenario));
  const how = `${small.live ? 'live' : 'at once'}, ${small.faults ? 'with' : 'without'} faults`;
  console.log(
    `${file} (${small.scenario.steps.length} steps) also fails, played ${how}:\n${(await runTrial(small)).failure}\n`,
  );
  break;
}

const seconds = ((performance.now() - started) / 1000).toFixed(0);
console.log(
  `${grouped(totals.seeds)} seeds, ${grouped(totals.commands)} commands (${grouped(totals.live)} live), ` +
    `${grouped(totals.events)} events, ${grouped(totals.auctions)} auctions, ${totals.failures} failures, ${seconds} s`,
);
console.log(
  `Injected: ${Object.entries(injected)
    .map(([fault, times]) => `${fault} ${grouped(times)}`)
    .join(', ')}`,
);
