import { InputError } from '../../shared/market/input.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { comparePlayed, compareResults, resultOf } from '../../shared/scenario/merge.ts';
import { playScenario } from '../../shared/scenario/play.ts';
import { readDate } from '../../shared/scenario/read.ts';
import { RefusedSteps } from '../../shared/scenario/refused-steps.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { isEvent, type ExpectationResult, type Played } from '../../shared/scenario/types.ts';
import type { Scenario, ScenarioResult } from '../../shared/scenario/types.ts';
import { CALENDAR_DATE } from '../../shared/scenario/values.ts';
import { VERDICTS } from '../../shared/scenario/verdict.ts';
import { CliError, EXIT } from '../exit.ts';
import { flagValue } from '../flag-value.ts';
import { vetReport } from '../output-files.ts';
import { outputLook, print, printAll } from '../output.ts';
import { checkItch, printItch, printJsonLines, printNothing, printTimeline } from './formats.ts';
import type { Batches, Loaded } from './formats.ts';
import { expandFolder } from './inputs.ts';
import { junitXml } from './junit.ts';
import { fails, failureTexts, outcomeOf, verdictLine, warningTexts, type Outcome } from './outcome.ts';

const PRINTERS = { text: printTimeline, jsonl: printJsonLines, junit: printNothing, itch: printItch };
const BATCH = 1000;

export interface RunFlags {
  format: keyof typeof PRINTERS;
  date?: string;
  rules?: string;
  report?: string;
  url?: string;
  quiet?: boolean;
  strict?: boolean;
}

/** Reads every file before any is played, and names the fault in each. */
function loadAll(files: string[], flags: RunFlags): Loaded[] {
  const date = flags.date === undefined ? undefined : readDate(flags.date);
  const rules = flagValue('--rules', CALENDAR_DATE, flags.rules);
  const problems: string[] = [];
  const loaded = files.flatMap((file) => {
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
  if (fails(outcome)) process.exitCode = EXIT.expectationFailed;
  const aside = [...warningTexts(outcome), ...(flags.format === 'text' ? [] : failureTexts(outcome))];
  if (aside.length > 0) process.stderr.write(aside.join(''));
  if (flags.format === 'text') await printAll([verdictLine(outcome, outputLook()), ...failureTexts(outcome)]);
}

function summary(outcomes: Outcome[]): string {
  const counts = VERDICTS.flatMap((verdict) => {
    const { length } = outcomes.filter((outcome) => outcome.verdict === verdict);
    return length > 0 || verdict === 'passed' || verdict === 'failed' ? `${grouped(length)} ${verdict}` : [];
  });
  return `${counted(outcomes.length, 'scenario')}: ${counts.join(', ')}`;
}

export async function run(paths: string[], flags: RunFlags): Promise<void> {
  const files = paths.flatMap(expandFolder);
  if (flags.report !== undefined) vetReport(flags.report, files);
  const loaded = loadAll(files, flags);
  if (flags.format === 'itch') checkItch(loaded);
  const printer = flags.format === 'text' && flags.quiet ? printNothing : PRINTERS[flags.format];

  const outcomes: Outcome[] = [];
  const reported: ScenarioResult[] = [];
  for (const { file, scenario } of loaded) {
    if (outcomes.length > 0 && printer === printTimeline) await print('\n');
    const expectations: ExpectationResult[] = [];
    const refused = new RefusedSteps(scenario);
    const kept: Played[] = [];
    const played = noting(play(scenario, flags.url), (item) => {
      if (flags.report !== undefined) kept.push(item);
      refused.see(item);
      if (isEvent(item)) return;
      expectations.push(item);
      // Set now, in case the reader closes the pipe before the end.
      if (!item.passed) process.exitCode = EXIT.expectationFailed;
    });
    await printer({ file, scenario }, played);
    expectations.sort(compareResults);
    const outcome = outcomeOf(file, scenario, { expectations, warnings: refused.warnings }, flags);
    outcomes.push(outcome);
    if (flags.report !== undefined) reported.push({ ...resultOf(scenario, kept), verdict: outcome.verdict });
    await conclude(outcome, flags);
  }

  if (flags.format === 'junit') await printAll(junitXml(outcomes));
  if (flags.format === 'text' && outcomes.length > 1) await print(`\n${summary(outcomes)}\n`);
  if (flags.report !== undefined) {
    const { writeReport } = await import('../report.ts');
    await writeReport(flags.report, reported);
    console.error(`Wrote ${printable(flags.report)}`);
  }
}
