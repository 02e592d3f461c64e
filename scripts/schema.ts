// Writes the files that follow from the scenario schema, the tables of reasons and the rulebook.
import { writeFileSync } from 'node:fs';
import { format } from 'prettier';
import {
  CANCEL_REASONS,
  MARKET_REASONS,
  ORDER_REASONS,
  REJECT_REASONS,
  type Reason,
} from '../shared/market/reasons/index.ts';
import { AMENDMENTS } from '../shared/rulebook/amendments.ts';
import { BASELINE } from '../shared/rulebook/baseline.ts';
import { scenarioJsonSchema } from '../shared/scenario/json-schema.ts';

function section(title: string, reasons: Partial<Record<Reason, string>>): string {
  const rows = Object.entries(reasons).map(
    ([code, words]) => `| \`${code}\` | ${BASELINE.citations[code as Reason]} | ${words} |`,
  );
  return [`## ${title}`, '', '| `reason` | `rule` | Why |', '|---|---|---|', ...rows].join('\n');
}

const reasons = [
  '# Reasons',
  "Each [event](events.md) that a rule caused has a `reason` and a `rule`. A bare number cites Nasdaq's rules. " +
    '`npm run schema` writes this page from `shared/market/reasons` and the rulebook.',
  section('Why a step is rejected', REJECT_REASONS),
  section('Why shares are cancelled', CANCEL_REASONS),
  section('Why an order rests, moves or trades', ORDER_REASONS),
  section('Why the market changes', MARKET_REASONS),
].join('\n\n');

const amendments = [
  '# Amendments',
  "Tickyard's rulebook is a baseline, which the [rule reference](rules.md) describes, and the dated changes below. A " +
    'scenario plays those in force on its `date`, or on the day that its `rules` names. [`tickyard rules`](cli.md#rules) ' +
    'shows the same list. `npm run schema` writes this page from the rulebook.',
  [
    '| From | Filing | Change | [Basis](rules.md#how-to-read-it) |',
    '|---|---|---|---|',
    ...AMENDMENTS.map(
      ({ since, filing, summary, basis }) => `| ${since} | ${filing} | ${summary} | ${basis} |`,
    ),
  ].join('\n'),
  'Nasdaq has made other changes since 2017, which are [not modelled](rules.md#not-modelled).',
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
