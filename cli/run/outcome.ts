import { pilotWarnings } from '../../shared/scenario/pilot-dates.ts';
import { rulebooksOf, ruleDaysOf, type RulebookWords } from '../../shared/scenario/provenance.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import type { ExpectationResult, Scenario, ScenarioResult } from '../../shared/scenario/types.ts';
import { unreachedOf, type Unreached } from '../../shared/scenario/unreached.ts';
import { tallyOf, verdictOf, type Tally, type Verdict } from '../../shared/scenario/verdict.ts';
import type { Look } from '../output.ts';

/** What is kept of a scenario once it has been played. */
export interface Outcome {
  file: string;
  name: string;
  rulebooks: RulebookWords[];
  expectations: ExpectationResult[];
  unreached: Unreached[];
  /** What else fails the run, in words. */
  failures: string[];
  warnings: string[];
  tally: Tally;
  /** `failed` also where there are `failures`. */
  verdict: Verdict;
}

export interface Judging {
  /** Warnings fail the run, and so does having no expectation. */
  strict?: boolean;
}

export function outcomeOf(
  file: string,
  scenario: Scenario,
  { expectations, warnings }: Pick<ScenarioResult, 'expectations' | 'warnings'>,
  { strict }: Judging = {},
): Outcome {
  const unreached = unreachedOf(scenario, expectations);
  const tally = { ...tallyOf(expectations), unreached: unreached.length };
  const failures = strict ? [...warnings] : [];
  if (strict && verdictOf(tally) === 'unchecked')
    failures.push('a strict run needs at least one expectation');
  const verdict = failures.length > 0 ? 'failed' : verdictOf(tally);
  const about = { file, name: scenario.name, rulebooks: rulebooksOf(ruleDaysOf(scenario)) };
  const told = [...pilotWarnings(scenario), ...(strict ? [] : warnings)];
  return { ...about, expectations, unreached, failures, warnings: told, tally, verdict };
}

/** Whether the command must exit with 1. */
export function fails({ verdict }: Outcome): boolean {
  return verdict === 'failed' || verdict === 'incomplete';
}

export function failedOf({ expectations }: Pick<Outcome, 'expectations'>): ExpectationResult[] {
  return expectations.filter(({ passed }) => !passed);
}

/** `file:line`, which terminals and editors turn into a link. */
export function placeOf(
  file: string,
  { line, step, sent }: Pick<ExpectationResult, 'line' | 'step' | 'sent'>,
): string {
  if (sent) return `${printable(file)}, sent into the run`;
  return line === null ? `${printable(file)}, step ${step}` : `${printable(file)}:${line}`;
}

export function askedLines({ say }: Pick<ExpectationResult, 'say'>): string[] {
  return say === undefined ? [] : [`asked:   ${printable(say.trim())}`];
}

export function failureLines(result: ExpectationResult): string[] {
  return [
    ...askedLines(result),
    ...result.failures.flatMap(({ wanted, nearest }) => [
      `wanted:  ${printable(wanted)}`,
      `nearest: ${printable(nearest ?? 'nothing happened since the last expect')}`,
    ]),
  ];
}

export function describeFailure(file: string, result: ExpectationResult): string {
  const heading = `${placeOf(file, result)}: expectation failed for ${result.symbol} at ${trimTime(result.time)}`;
  return [heading, ...failureLines(result)].join('\n  ');
}

export function describeUnreached(file: string, missed: Unreached): string {
  const heading = `${placeOf(file, missed)}: expectation never reached for ${missed.symbol} at ${trimTime(missed.time)}`;
  const wanted = missed.wanted.map((words) => `wanted:  ${printable(words)}`);
  return [heading, ...askedLines(missed), ...wanted].join('\n  ');
}

/** Everything that fails the run. Each text ends its last line. */
export function failureTexts(outcome: Outcome): string[] {
  const { file, unreached, failures } = outcome;
  return [
    ...failedOf(outcome).map((result) => describeFailure(file, result)),
    ...unreached.map((missed) => describeUnreached(file, missed)),
    ...failures.map((words) => printable(`${file}: ${words}`)),
  ].map((text) => `${text}\n`);
}

/** Lines for standard error. */
export function warningTexts({ file, warnings }: Outcome): string[] {
  return warnings.map((words) => `tickyard: ${printable(`${file}: warning: ${words}`)}\n`);
}

function describeCounts({ held, failed, unreached }: Tally): string {
  const total = counted(held + failed + unreached, 'expectation');
  if (failed + unreached === 0) return held === 0 ? 'no expectations to check' : `${total} held`;
  const counts = Object.entries({ failed, 'never reached': unreached, held }).filter(
    ([, count]) => count > 0,
  );
  return counts
    .map(([what, count], index) => `${grouped(count)}${index ? '' : ` of ${total}`} ${what}`)
    .join(', ');
}

const BADGES = {
  passed: ['PASS', 'green'],
  failed: ['FAIL', 'red'],
  incomplete: ['INCOMPLETE', 'red'],
  unchecked: ['UNCHECKED', 'yellow'],
} as const satisfies Record<Verdict, [string, keyof Look['colors']]>;

export function verdictLine({ file, verdict, tally }: Outcome, { colors }: Look): string {
  const [badge, color] = BADGES[verdict];
  return `${colors.bold(colors[color](badge))}  ${printable(file)}: ${describeCounts(tally)}\n`;
}
