import { printable } from '../../shared/scenario/text.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import type { ExpectationResult } from '../../shared/scenario/types.ts';
import { describeFailure, failedOf, type Outcome } from './outcome.ts';

const escaped = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);

function attributes(values: Record<string, string | number | null>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === null ? '' : ` ${name}="${escaped(String(value))}"`))
    .join('');
}

function testCase({ file, name: classname }: Outcome, result: ExpectationResult): string {
  const { step, symbol, time, line, failures } = result;
  const open = `    <testcase${attributes({ name: `step ${step}: ${symbol} at ${trimTime(time)}`, classname, file, line })}`;
  if (result.passed) return `${open}/>\n`;
  const message = `wanted ${failures.map(({ wanted }) => wanted).join('; ')}`;
  const body = describeFailure(file, result).split('\n').map(escaped).join('\n');
  return `${open}>\n      <failure${attributes({ message, type: 'expectation' })}>${body}</failure>\n    </testcase>\n`;
}

/** A suite for each scenario and a case for each expectation. It has no timings, so a run gives the same bytes. */
export function* junitXml(outcomes: Outcome[]): Generator<string> {
  const counts = (some: Outcome[]) => ({
    tests: some.reduce((sum, { expectations }) => sum + Math.max(1, expectations.length), 0),
    failures: some.flatMap(failedOf).length,
    errors: 0,
  });
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${attributes({ name: 'tickyard', ...counts(outcomes) })}>\n`;
  for (const outcome of outcomes) {
    const { name, file, expectations } = outcome;
    yield `  <testsuite${attributes({ name, file, ...counts([outcome]) })}>\n`;
    for (const result of expectations) yield testCase(outcome, result);
    // Some CI servers take a suite with no cases for an error.
    if (expectations.length === 0)
      yield `    <testcase${attributes({ name: 'plays to its end', classname: name, file })}/>\n`;
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
}
