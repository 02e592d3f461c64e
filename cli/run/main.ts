import { InputError } from '../../shared/market/input.ts';
import { readScenarioFile } from '../../shared/scenario/files.ts';
import { resultOf } from '../../shared/scenario/merge.ts';
import { playScenario } from '../../shared/scenario/play.ts';
import { readTradingDate } from '../../shared/scenario/read.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { isEvent } from '../../shared/scenario/types.ts';
import type { MarketEvent } from '../../shared/market/events.ts';
import type { Played, Scenario, ScenarioResult } from '../../shared/scenario/types.ts';
import { CliError, EXIT } from '../exit.ts';
import { outputLook, print, printAll } from '../output.ts';
import { expandFolder } from './inputs.ts';
import { junitXml } from './junit.ts';
import { describeFailure, failedOf, verdictOf, type Outcome } from './outcome.ts';
import { Timeline } from './timeline.ts';

export interface RunFlags {
  format: 'text' | 'jsonl' | 'junit' | 'itch';
  date?: string;
  report?: string;
  url?: string;
  quiet?: boolean;
}

interface Loaded {
  file: string;
  scenario: Scenario;
}

/** Reads every file before any is played, and names the fault in each. */
function loadAll(paths: string[], date: string | undefined): Loaded[] {
  const problems: string[] = [];
  const loaded = paths.flatMap(expandFolder).flatMap((file) => {
    try {
      const warn = (message: string): void => console.error(`tickyard: ${printable(file)}: ${message}`);
      return { file, scenario: readScenarioFile(file, { date, warn }) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.message);
      return [];
    }
  });
  if (problems.length > 0) throw new CliError(problems.join('\ntickyard: '));
  return loaded;
}

function* noting(played: Iterable<Played>, outcome: Outcome): Generator<Played> {
  for (const item of played) {
    if (!isEvent(item)) {
      outcome.expectations.push(item);
      // Set now, in case the reader closes the pipe before the end.
      if (!item.passed) process.exitCode = EXIT.expectationFailed;
    }
    yield item;
  }
  outcome.expectations.sort((a, b) => a.step - b.step);
}

function* eventsOf(played: Iterable<Played>): Generator<MarketEvent> {
  for (const item of played) if (isEvent(item)) yield item;
}

function* jsonLines(played: Iterable<Played>): Generator<string> {
  for (const item of played) if (isEvent(item)) yield `${JSON.stringify(item)}\n`;
}

async function show({ file, scenario }: Loaded, played: Iterable<Played>, flags: RunFlags): Promise<void> {
  if (flags.format === 'jsonl') return printAll(jsonLines(played));
  if (flags.format === 'itch') {
    const { itchFile } = await import('../../shared/protocols/itch/file.ts');
    return printAll(itchFile(scenario.securities, eventsOf(played)));
  }
  if (flags.format === 'text' && !flags.quiet) {
    await printAll(new Timeline(file, scenario, outputLook()).lines(played));
    return print('\n');
  }
  for (const item of played) void item;
}

/** The failures and the verdict: results in the text format, and beside another format a note on standard error. */
async function conclude(outcome: Outcome, flags: RunFlags): Promise<void> {
  const failures = failedOf(outcome).map((result) => `${describeFailure(outcome.file, result)}\n`);
  if (flags.format !== 'text') return void process.stderr.write(failures.join(''));
  const { bold, green, red } = outputLook().colors;
  const badge = failures.length > 0 ? red('FAIL') : green('PASS');
  await printAll([`${bold(badge)}  ${printable(outcome.file)}: ${verdictOf(outcome)}\n`, ...failures]);
}

function checkItch(loaded: Loaded[]): void {
  if (loaded.length > 1) throw new CliError('--format itch takes one scenario');
  if (process.stdout.isTTY) throw new CliError('--format itch is binary: send it to a file or a pipe');
  const long = loaded[0]?.scenario.securities.find(({ symbol }) => symbol.length > 8);
  if (long) throw new CliError(`ITCH has room for 8 characters in a symbol, and ${long.symbol} has more`);
}

export async function run(paths: string[], flags: RunFlags): Promise<void> {
  const loaded = loadAll(paths, flags.date === undefined ? undefined : readTradingDate(flags.date));
  if (flags.format === 'itch') checkItch(loaded);

  const outcomes: Outcome[] = [];
  const reported: ScenarioResult[] = [];
  for (const each of loaded) {
    const { file, scenario } = each;
    let played: Iterable<Played> = playScenario(scenario);
    if (flags.report !== undefined) reported.push(resultOf(scenario.name, (played = [...played])));
    const outcome: Outcome = { file, name: scenario.name, expectations: [] };
    if (outcomes.push(outcome) > 1 && flags.format === 'text' && !flags.quiet) await print('\n');
    await show(each, noting(played, outcome), flags);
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
