import { printable } from '../../shared/scenario/text.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import type { ExpectationResult } from '../../shared/scenario/types.ts';
import type { Unreached } from '../../shared/scenario/unreached.ts';
import { describeFailure, describeUnreached, type Outcome } from './outcome.ts';

interface Case {
  name: string;
  line?: number | null;
  failure?: { type: string; message: string; body: string };
  skipped?: string;
}

const escaped = (text: string): string =>
  printable(text).replace(/[&<>"']/g, (char) => `&#${char.charCodeAt(0)};`);
const escapedLines = (lines: string[]): string => lines.map(escaped).join('\n');

function attributes(values: Record<string, string | number | null | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) =>
      value === null || value === undefined ? '' : ` ${name}="${escaped(String(value))}"`,
    )
    .join('');
}

function heading({ step, symbol, time, line, say, sent }: Unreached & Pick<ExpectationResult, 'sent'>): Case {
  const name = `${sent ? 'sent' : `step ${step}`}: ${symbol} at ${trimTime(time)}`;
  return { name: say === undefined ? name : `${name}: ${say.trim()}`, line: sent ? null : line };
}

function checkedCase(file: string, result: ExpectationResult): Case {
  if (result.passed) return heading(result);
  const message = `wanted ${result.failures.map(({ wanted }) => wanted).join('; ')}`;
  return {
    ...heading(result),
    failure: { type: 'expectation', message, body: describeFailure(file, result) },
  };
}

function unreachedCase(file: string, missed: Unreached): Case {
  const message = `never reached; wanted ${missed.wanted.join('; ')}`;
  return {
    ...heading(missed),
    failure: { type: 'unreached', message, body: describeUnreached(file, missed) },
  };
}

function casesOf({ file, expectations, unreached, failures }: Outcome): Case[] {
  const cases = [
    ...expectations.map((result) => checkedCase(file, result)),
    ...unreached.map((missed) => unreachedCase(file, missed)),
  ];
  const [message] = failures;
  if (message !== undefined)
    cases.push({
      name: 'the run',
      failure: { type: 'run', message, body: failures.map(printable).join('\n') },
    });
  // Some CI servers take a suite with no cases for an error.
  return cases.length > 0 ? cases : [{ name: 'the run', skipped: 'no expectations to check' }];
}

function caseXml({ file, name: classname }: Outcome, { name, line, failure, skipped }: Case): string {
  const open = `    <testcase${attributes({ name, classname, file, line })}`;
  if (!failure && !skipped) return `${open}/>\n`;
  const inside = failure
    ? `<failure${attributes({ message: failure.message, type: failure.type })}>${escapedLines(failure.body.split('\n'))}</failure>`
    : `<skipped${attributes({ message: skipped })}/>`;
  return `${open}>\n      ${inside}\n    </testcase>\n`;
}

function propertiesXml({ rulebooks }: Outcome): string {
  const lines = rulebooks
    .flatMap(({ date, amendment, caveat }) =>
      Object.entries({
        rules: date,
        amendment: amendment && `${amendment.since} ${amendment.filing}`,
        caveat,
      }),
    )
    .flatMap(([name, value]) => (value ? `      <property${attributes({ name, value })}/>\n` : []));
  return `    <properties>\n${lines.join('')}    </properties>\n`;
}

function counts(cases: Case[]): Record<string, number> {
  return { tests: cases.length, failures: cases.filter(({ failure }) => failure).length, errors: 0 };
}

/** A suite for each scenario and a case for each expectation. It has no timings, so a run gives the same bytes. */
export function* junitXml(outcomes: Outcome[]): Generator<string> {
  const suites = outcomes.map((outcome) => ({ outcome, cases: casesOf(outcome) }));
  const all = counts(suites.flatMap(({ cases }) => cases));
  yield `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites${attributes({ name: 'tickyard', ...all })}>\n`;
  for (const { outcome, cases } of suites) {
    const { name, file, warnings } = outcome;
    const skipped = cases.filter((each) => each.skipped).length || null;
    yield `  <testsuite${attributes({ name, file, ...counts(cases), skipped })}>\n`;
    yield propertiesXml(outcome);
    for (const each of cases) yield caseXml(outcome, each);
    if (warnings.length > 0) yield `    <system-err>${escapedLines(warnings)}</system-err>\n`;
    yield '  </testsuite>\n';
  }
  yield '</testsuites>\n';
}
