// Writes the two files that follow from the scenario schema and the tables of reasons.
import { writeFileSync } from 'node:fs';
import { format } from 'prettier';
import {
  CANCEL_REASONS,
  MARKET_REASONS,
  ORDER_REASONS,
  REJECT_REASONS,
  type Reason,
} from '../shared/market/reasons/index.ts';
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
    '`npm run schema` writes this page from `shared/market/reasons`.',
  section('Why a step is rejected', REJECT_REASONS),
  section('Why shares are cancelled', CANCEL_REASONS),
  section('Why an order rests, moves or trades', ORDER_REASONS),
  section('Why the market changes', MARKET_REASONS),
].join('\n\n');

async function write(filepath: string, text: string): Promise<void> {
  writeFileSync(
    new URL(`../${filepath}`, import.meta.url),
    await format(text, { filepath, printWidth: 110 }),
  );
}

await write('scenario.schema.json', JSON.stringify(scenarioJsonSchema()));
await write('docs/reference/reasons.md', reasons);
