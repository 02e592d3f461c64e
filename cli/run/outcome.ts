import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import type { ExpectationResult } from '../../shared/scenario/types.ts';

/** What is kept of a scenario once it has been played. */
export interface Outcome {
  file: string;
  name: string;
  expectations: ExpectationResult[];
}

export function failedOf({ expectations }: Outcome): ExpectationResult[] {
  return expectations.filter(({ passed }) => !passed);
}

/** `file:line`, which terminals and editors turn into a link. */
export function placeOf(file: string, { line, step }: ExpectationResult): string {
  return line === null ? `${printable(file)}, step ${step}` : `${printable(file)}:${line}`;
}

export function failureLines({ failures }: ExpectationResult): string[] {
  return failures.flatMap(({ wanted, nearest }) => [
    `wanted:  ${printable(wanted)}`,
    `nearest: ${printable(nearest ?? 'nothing happened since the last expect')}`,
  ]);
}

export function describeFailure(file: string, result: ExpectationResult): string {
  const heading = `${placeOf(file, result)}: expectation failed for ${result.symbol} at ${trimTime(result.time)}`;
  return [heading, ...failureLines(result)].join('\n  ');
}

export function verdictOf(outcome: Outcome): string {
  const { length } = outcome.expectations;
  const failed = failedOf(outcome).length;
  if (failed > 0) return `${grouped(failed)} of ${counted(length, 'expectation')} failed`;
  return length === 0 ? 'no expectations to check' : `${counted(length, 'expectation')} held`;
}
