import { FIRST_DATE } from '../../shared/market/calendar.ts';
import { easternDate } from '../../shared/market/eastern.ts';
import { provisionsOn, rulebookOn } from '../../shared/rulebook/rulebook.ts';
import type { Provision } from '../../shared/rulebook/types.ts';
import { describeRulebook } from '../../shared/scenario/provenance.ts';
import { CALENDAR_DATE } from '../../shared/scenario/values.ts';
import { CliError } from '../exit.ts';
import { flagValue } from '../flag-value.ts';
import { outputLook, print, printAll, wrap } from '../output.ts';
import { inForce } from './in-force.ts';
import type { Row } from './phrases.ts';

export interface RulesFlags {
  date?: string;
  since?: string;
  format: 'text' | 'json';
}

const WIDEST = 110;
const LEAST_ROOM = 40;
const CAVEAT = "Any change of Nasdaq's that is not listed here is not modelled.";

const BASES: Record<Provision['basis'], string> = {
  filed: 'The filing was read.',
  rulebook: "Nasdaq's rulebook has the rule, and its notes give the date.",
  published: 'Other public material says so.',
  assumed: 'The rule, or its date, is unchecked.',
};

function rowOf({ since, filing, summary, basis }: Provision): Row {
  return [since === FIRST_DATE ? 'Baseline' : since, `${filing} (${basis}). ${summary}`];
}

function table(title: string, rows: Row[]): string {
  const { colors, columns = WIDEST } = outputLook();
  const margin = Math.max(...rows.map(([name]) => name.length)) + 4;
  const room = Math.max(LEAST_ROOM, Math.min(columns, WIDEST) - margin);
  const lines = rows.map(
    ([name, text]) =>
      `${colors.cyan(`  ${name}`.padEnd(margin))}${wrap(text, room).join(`\n${' '.repeat(margin)}`)}\n`,
  );
  return `${colors.bold(title)}\n${lines.join('')}\n`;
}

export async function rules(flags: RulesFlags): Promise<void> {
  const date = flagValue('--date', CALENDAR_DATE, flags.date) ?? easternDate(Date.now());
  const since = flagValue('--since', CALENDAR_DATE, flags.since);
  if (since !== undefined && since > date)
    throw new CliError(`--since ${since} is after ${date}; give an earlier day, or a later --date`);
  const provisions = provisionsOn(date, since);
  if (flags.format === 'json') return print(`${JSON.stringify(provisions)}\n`);

  const rows = provisions.map(rowOf);
  const tables =
    since === undefined
      ? [
          table(`The rules in force on ${date}`, inForce(rulebookOn(date))),
          table('Filings and amendments', rows),
        ]
      : [table(`${rows.length > 0 ? 'Amendments' : 'No amendment'} from ${since} to ${date}`, rows)];
  const bases = Object.entries(BASES).filter(([name]) => provisions.some(({ basis }) => basis === name));
  if (bases.length > 0) tables.push(table('Bases', bases));
  const { caveat } = describeRulebook(date);
  const notes = [...(caveat ? wrap(caveat, Math.min(outputLook().columns ?? WIDEST, WIDEST)) : []), CAVEAT];
  await printAll([...tables, `${notes.join('\n')}\n`]);
}
