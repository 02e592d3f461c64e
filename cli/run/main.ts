import { countExpectations } from '../../shared/scenario/expect.ts';
import { idleChecks } from '../../shared/scenario/idle-checks.ts';
import { comparePlayed, compareResults, resultOf } from '../../shared/scenario/merge.ts';
import { pilotWarnings } from '../../shared/scenario/pilot-dates.ts';
import { playScenario } from '../../shared/scenario/play.ts';
import { readDate } from '../../shared/scenario/read.ts';
import { RefusedSteps } from '../../shared/scenario/refused-steps.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { isEvent, type ExpectationResult, type Played } from '../../shared/scenario/types.ts';
import type { Scenario, ScenarioResult } from '../../shared/scenario/types.ts';
import { CALENDAR_DATE } from '../../shared/scenario/values.ts';
import { VERDICTS } from '../../shared/scenario/verdict.ts';
import { EXIT } from '../exit.ts';
import { flagValue } from '../flag-value.ts';
import { vetReport } from '../output-files.ts';
import { outliveReader, outputLook, print, printAll, readerLeft } from '../output.ts';
import { checkItch, printItch, printJsonLines, printNothing, printTimeline } from './formats.ts';
import type { Batches } from './formats.ts';
import { junitXml } from './junit.ts';
import { loadAll } from './load.ts';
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

/** The verdict and failures. Beside a format for programs, or with no reader left, the failures go to standard error. */
async function conclude(outcome: Outcome, { format }: RunFlags): Promise<void> {
  if (fails(outcome)) process.exitCode = EXIT.expectationFailed;
  for (const text of warningTexts(outcome)) process.stderr.write(text);
  if (format === 'text') await printAll([verdictLine(outcome, outputLook()), ...failureTexts(outcome)]);
  if (format !== 'text' || readerLeft()) for (const text of failureTexts(outcome)) process.stderr.write(text);
}

function summary(outcomes: Outcome[]): string {
  const counts = VERDICTS.flatMap((verdict) => {
    const { length } = outcomes.filter((outcome) => outcome.verdict === verdict);
    return length > 0 || verdict === 'passed' || verdict === 'failed' ? `${grouped(length)} ${verdict}` : [];
  });
  return `${counted(outcomes.length, 'scenario')}: ${counts.join(', ')}`;
}

export async function run(names: string[], flags: RunFlags): Promise<void> {
  const date = flags.date === undefined ? undefined : readDate(flags.date);
  const loaded = loadAll(names, { date, rules: flagValue('--rules', CALENDAR_DATE, flags.rules) });
  const files = loaded.map(({ file }) => file);
  if (flags.report !== undefined) vetReport(flags.report, files);
  const checks = loaded.some(({ scenario }) => countExpectations(scenario.steps) > 0);
  if (checks || flags.strict || flags.report !== undefined) outliveReader();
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
      if (!isEvent(item)) expectations.push(item);
    });
    await printer({ file, scenario }, played);
    expectations.sort(compareResults);
    const warnings = [...idleChecks(scenario), ...refused.warnings];
    const outcome = outcomeOf(file, scenario, { expectations, warnings }, flags);
    outcomes.push(outcome);
    if (flags.report !== undefined)
      reported.push({
        ...resultOf(scenario, kept),
        verdict: outcome.verdict,
        warnings: [...pilotWarnings(scenario), ...warnings],
      });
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
