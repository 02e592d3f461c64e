// Writes the files that follow from the scenario schema, the tables of reasons and the rulebook.
import { readdirSync, writeFileSync } from 'node:fs';
import { format } from 'prettier';
import { addDays, type TradingDate } from '../shared/market/calendar.ts';
import {
  CANCEL_REASONS,
  MARKET_REASONS,
  ORDER_REASONS,
  REJECT_REASONS,
  type Reason,
} from '../shared/market/reasons/index.ts';
import { AMENDMENTS } from '../shared/rulebook/amendments.ts';
import { BASELINE } from '../shared/rulebook/baseline.ts';
import { LAST_EDITION, rulebookOn } from '../shared/rulebook/rulebook.ts';
import { scenarioJsonSchema } from '../shared/scenario/json-schema.ts';

const { citations } = rulebookOn(LAST_EDITION);

function section(title: string, reasons: Partial<Record<Reason, string>>): string {
  const rows = Object.entries(reasons).map(
    ([code, words]) => `| \`${code}\` | ${citations[code as Reason]} | ${words} |`,
  );
  return [`## ${title}`, '', '| `reason` | `rule` | Why |', '|---|---|---|', ...rows].join('\n');
}

interface Assumption {
  reason: string;
  words: string;
  from?: TradingDate;
  until?: TradingDate;
}

/** Each assumption, with the amendments that bring it in and end it. */
function assumptions(): Assumption[] {
  const all: Assumption[] = [];
  for (const { since, changes } of [{ since: undefined, changes: BASELINE }, ...AMENDMENTS])
    for (const [reason, words] of Object.entries(changes.assumptions ?? {})) {
      const earlier = all.findLast((assumption) => assumption.reason === reason);
      if (earlier && since) earlier.until ??= addDays(since, -1);
      if (words) all.push({ reason, words, from: since });
    }
  return all;
}

function datesOf({ from, until }: Assumption): string {
  if (from) return until ? `${from} to ${until}` : `From ${from}`;
  return until ? `Until ${until}` : 'All';
}

const SCENARIOS = readdirSync(new URL('../scenarios/amendments', import.meta.url));

function scenarioLink(since: TradingDate): string {
  const file = SCENARIOS.find((name) => name.startsWith(since));
  if (!file) throw new Error(`scenarios/amendments has no scenario for ${since}.`);
  return `[${since}](../../scenarios/amendments/${file})`;
}

const reasons = [
  '# Reasons',
  "Each [event](events.md) that a rule caused has a `reason` and a `rule`. A bare number cites Nasdaq's rules. " +
    'Rule 4120 is numbered as it is today, and an earlier event has [the number of its day](rules.md#citations). ' +
    '`npm run schema` writes this page from `shared/market/reasons` and the rulebook.',
  section('Why a step is rejected', REJECT_REASONS),
  section('Why shares are cancelled', CANCEL_REASONS),
  section('Why an order rests, moves or trades', ORDER_REASONS),
  section('Why the market changes', MARKET_REASONS),
  '## Assumptions',
  'Timelines and reports mark an event with one of these reasons, since its outcome is unchecked or our own choice. ' +
    'The [rule reference](rules.md) also marks assumed details and dates that no one reason stands for.',
  [
    '| `reason` | Days marked | What is assumed |',
    '|---|---|---|',
    ...assumptions().map((row) => `| \`${row.reason}\` | ${datesOf(row)} | ${row.words} |`),
  ].join('\n'),
].join('\n\n');

const amendments = [
  '# Amendments',
  "Tickyard's rulebook is a baseline of early 2016 and the dated changes below, as the [rule reference](rules.md) describes. A " +
    'scenario plays those in force on its `date`, or on the day that its `rules` names. [`tickyard rules`](cli.md#rules) ' +
    'shows the same list. Each date links to a scenario that plays the day before and the day itself. `npm run schema` writes this page from the rulebook.',
  [
    '| From | Filing | Change | [Basis](rules.md#how-to-read-it) |',
    '|---|---|---|---|',
    ...AMENDMENTS.map(
      ({ since, filing, summary, basis }) => `| ${scenarioLink(since)} | ${filing} | ${summary} | ${basis} |`,
    ),
  ].join('\n'),
  'Nasdaq has made other changes since 2016, which are [not modelled](rules/not-modelled.md).',
].join('\n\n');

async function write(filepath: string, text: string): Promise<void> {
  writeFileSync(
    new URL(`../${filepath}`, import.meta.url),
    await format(text, { filepath, printWidth: 110 }),
  );
}

await write('scenario.schema.json', JSON.stringify(scenarioJsonSchema()));
await write('docs/reference/reasons.md', reasons);

await write('docs/reference/amendments.md', amendments);
