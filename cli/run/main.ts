import { InputError } from '../../shared/market/input.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { comparePlayed, resultOf } from '../../shared/scenario/merge.ts';
import { playScenario } from '../../shared/scenario/play.ts';
import { readDate } from '../../shared/scenario/read.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { isEvent, type Played, type Scenario, type ScenarioResult } from '../../shared/scenario/types.ts';
import { CALENDAR_DATE } from '../../shared/scenario/values.ts';
import { CliError, EXIT } from '../exit.ts';
import { flagValue } from '../flag-value.ts';
import { outputLook, print, printAll } from '../output.ts';
import { checkItch, printItch, printJsonLines, printNothing, printTimeline } from './formats.ts';
import type { Batches, Loaded } from './formats.ts';
import { expandFolder } from './inputs.ts';
import { junitXml } from './junit.ts';
import { describeFailure, failedOf, verdictOf, type Outcome } from './outcome.ts';

const PRINTERS = { text: printTimeline, jsonl: printJsonLines, junit: printNothing, itch: printItch };
const BATCH = 1000;

export interface RunFlags {
  format: keyof typeof PRINTERS;
  date?: string;
  rules?: string;
  report?: string;
  url?: string;
  quiet?: boolean;
}

/** Reads every file before any is played, and names the fault in each. */
function loadAll(paths: string[], flags: RunFlags): Loaded[] {
  const date = flags.date === undefined ? undefined : readDate(flags.date);
  const rules = flagValue('--rules', CALENDAR_DATE, flags.rules);
  const problems: string[] = [];
  const loaded = paths.flatMap(expandFolder).flatMap((file) => {
    try {
      const warn = (message: string): void => console.error(`tickyard: ${printable(file)}: ${message}`);
      return { file, scenario: readScenarioFile(file, { date, rules, warn }) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      return [];
    }
  });
  if (problems.length > 0) throw new CliError(problems.join('\ntickyard: '));
  return loaded;
}

async function* play(scenario: Scenario, url: string | undefined): Batches {
  if (url === undefined) {
    yield playScenario(scenario);
    return;
  }
  const { playRemote } = await import('../remote.ts');
  // A result arrives after its own symbol's last event, which may be before other symbols' earlier ones.
  const batch: Played[] = [];
  for await (const item of playRemote(scenario, url)) {
    if (batch.push(item) >= BATCH && isEvent(item))
      yield batch.splice(0, batch.sort(comparePlayed).indexOf(item));
  }
  yield batch.sort(comparePlayed);
}

/** Lets `note` see each item as it passes. */
async function* noting(batches: Batches, note: (item: Played) => void): Batches {
  function* items(batch: Iterable<Played>): Generator<Played> {
    for (const item of batch) {
      note(item);
      yield item;
    }
  }
  for await (const batch of batches) yield items(batch);
}

/** The verdict and failures. Beside a format for programs, the failures go to standard error. */
async function conclude(outcome: Outcome, flags: RunFlags): Promise<void> {
  const failures = failedOf(outcome).map((result) => `${describeFailure(outcome.file, result)}\n`);
  if (flags.format !== 'text') return void process.stderr.write(failures.join(''));
  const { bold, green, red } = outputLook().colors;
  const badge = failures.length > 0 ? red('FAIL') : green('PASS');
  await printAll([`${bold(badge)}  ${printable(outcome.file)}: ${verdictOf(outcome)}\n`, ...failures]);
}

export async function run(paths: string[], flags: RunFlags): Promise<void> {
  if (/\.(ya?ml|json)$/i.test(flags.report ?? ''))
    throw new CliError('--report takes the name of the page to write, such as report.html');
  const loaded = loadAll(paths, flags);
  if (flags.format === 'itch') checkItch(loaded);
  const printer = flags.format === 'text' && flags.quiet ? printNothing : PRINTERS[flags.format];

  const outcomes: Outcome[] = [];
  const reported: ScenarioResult[] = [];
  for (const { file, scenario } of loaded) {
    const outcome: Outcome = { file, name: scenario.name, expectations: [] };
    const kept: Played[] = [];
    if (outcomes.push(outcome) > 1 && printer === printTimeline) await print('\n');
    const played = noting(play(scenario, flags.url), (item) => {
      if (flags.report !== undefined) kept.push(item);
      if (isEvent(item)) return;
      outcome.expectations.push(item);
      // Set now, in case the reader closes the pipe before the end.
      if (!item.passed) process.exitCode = EXIT.expectationFailed;
    });
    await printer({ file, scenario }, played);
    outcome.expectations.sort((a, b) => a.step - b.step);
    reported.push(resultOf(scenario, kept));
    await conclude(outcome, flags);
  }

  if (flags.format === 'junit') await printAll(junitXml(outcomes));
  if (flags.format === 'text' && outcomes.length > 1) {
    const failed = outcomes.filter((outcome) => failedOf(outcome).length > 0).length;
    const tally = `${grouped(outcomes.length - failed)} passed, ${grouped(failed)} failed`;
    await print(`\n${counted(outcomes.length, 'scenario')}: ${tally}\n`);
  }
  if (flags.report !== undefined) {
    const { writeReport } = await import('../report.ts');
    await writeReport(flags.report, reported);
    console.error(`Wrote ${printable(flags.report)}`);
  }
}
