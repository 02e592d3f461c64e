import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as compare from '../../cli/commands/compare.ts';
import * as examples from '../../cli/commands/examples.ts';
import * as init from '../../cli/commands/init.ts';
import * as rules from '../../cli/commands/rules.ts';
import * as run from '../../cli/commands/run.ts';
import { runScenario } from '../../shared/index.ts';
import { REASONS } from '../../shared/market/reasons/index.ts';
import { LAST_EDITION, rulebookOn } from '../../shared/rulebook/rulebook.ts';
import { scenarioJsonSchema } from '../../shared/scenario/json-schema.ts';
import { EVENT_TYPES, fieldsOf } from '../../shared/scenario/patterns.ts';
import { ROOT } from '../support/cli.ts';

const page = (name) => readFileSync(join(ROOT, 'docs/reference', name), 'utf8');
const absent = (text, words) =>
  words.filter((word) => !new RegExp(`\`${word.replace('$', '\\$')}[\`: ]`).test(text));

test('the example in scenarios.md passes', () => {
  const [, example] = /```yaml\n(.*?)```/s.exec(page('scenarios.md'));
  expect(runScenario(example).expectations.map(({ passed }) => passed)).toEqual([true, true]);
});

test('scenarios.md names every key and keyword', () => {
  const words = [];
  JSON.stringify({ ...scenarioJsonSchema(), definitions: null }, (key, value) => {
    // reasons.md has these, and is checked below.
    if (key === 'reason' && value.enum) return undefined;
    if (key === 'properties') words.push(...Object.keys(value));
    if (key === 'enum') words.push(...value.map(String));
    return value;
  });
  expect(words).toContain('afterLock');
  expect(absent(page('scenarios.md'), words)).toEqual([]);
});

test.each(EVENT_TYPES)('events.md has every field of %s', (type) => {
  const text = page('events.md');
  const [common] = text.split('## Orders');
  const row = text
    .slice(common.length)
    .split('\n')
    .find((line) => line.startsWith(`| \`${type}\``));
  expect(row).toBeDefined();
  expect(absent(common + row, Object.keys(fieldsOf(type)))).toEqual([]);
});

test('reasons.md is current (npm run schema writes it)', () => {
  const [reasons, assumed] = page('reasons.md')
    .split('## Assumptions')
    .map((part) =>
      [...part.matchAll(/^\| `(?!reason`)(.+?)` +\| (.+?) +\| (.+?) +\|$/gm)].map((row) => row.slice(1)),
    );
  const { citations, assumptions } = rulebookOn(LAST_EDITION);
  expect(reasons).toEqual(Object.entries(REASONS).map(([code, words]) => [code, citations[code], words]));
  expect(
    assumed.filter(([, dates]) => /^(All|From)/.test(dates)).map(([code, , words]) => [code, words]),
  ).toEqual(Object.entries(assumptions).filter(([, words]) => words));
});

test('cli.md has every flag of the commands that it describes', () => {
  const program = new Command();
  for (const command of [run, compare, rules, init, examples]) command.define(program);
  for (const command of program.commands) {
    const [, section] = new RegExp(`## ${command.name()}\n(.*?)(\n## |$)`, 's').exec(page('cli.md'));
    expect(command.options.map(({ long }) => long).filter((flag) => !section.includes(flag))).toEqual([]);
  }
});
