// Names the amendments behind the differences between dates.
import type { Provision } from '../../shared/rulebook/types.ts';
import { causesOf, type Causes } from '../../shared/scenario/compare-dates.ts';
import type { PlayedOut } from '../../shared/scenario/compare.ts';
import { wrap, type Look } from '../output.ts';

const WIDEST = 110;
const MARGIN = '  0000-00-00  '.length;

function oldestFirst(amendments: Provision[]): Provision[] {
  const unique = new Map(amendments.map((one) => [`${one.since} ${one.filing}`, one]));
  return [...unique.values()].sort((a, b) => a.since.localeCompare(b.since));
}

/** Compares dates within each setting of group and protocol. Null if there is only one date. */
export function causesByDate(runs: { setting: string; run: PlayedOut }[]): Causes | null {
  const settings = new Set(runs.map(({ setting }) => setting));
  if (settings.size === runs.length) return null;
  const causes: Causes = new Map();
  for (const setting of settings) {
    const dated = runs.flatMap((one) => (one.setting === setting ? [one.run] : []));
    for (const [key, found] of causesOf(dated))
      causes.set(key, oldestFirst([...(causes.get(key) ?? []), ...found]));
  }
  return causes;
}

export function amendmentsIn(causes: Causes): Provision[] {
  return oldestFirst([...causes.values()].flat());
}

/** What goes under a table. There is nothing to say of one that does not differ by date. */
export function causeLine(amendments: Provision[] | undefined, { colors, columns = WIDEST }: Look): string {
  if (!amendments) return '';
  const named = amendments.map(({ filing, since }) => `${filing} (${since})`).join(', ');
  const words = named ? `Changed by ${named}` : 'No amendment changes this: the calendars of the days differ';
  return wrap(words, columns - 2)
    .map((line) => `  ${colors.cyan(line)}\n`)
    .join('');
}

export function amendmentLines(amendments: Provision[], { colors, columns = WIDEST }: Look): string {
  if (amendments.length === 0) return 'No amendment between these dates changes this scenario.\n';
  const lines = amendments.map(({ since, filing, basis, summary }) => {
    const text = wrap(`${filing} (${basis}). ${summary}`, Math.min(columns, WIDEST) - MARGIN);
    return `  ${colors.cyan(since)}  ${text.join(`\n${' '.repeat(MARGIN)}`)}\n`;
  });
  return `\n${colors.bold('The amendments that change this scenario')}\n${lines.join('')}`;
}
