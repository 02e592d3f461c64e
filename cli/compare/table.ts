import {
  outcomeOf,
  type ComparedOrder,
  type ComparedTopic,
  type Fate,
} from '../../shared/scenario/compare.ts';
import type { Happening } from '../../shared/scenario/market-topics.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import { counted, grouped, printable } from '../../shared/scenario/text.ts';
import { orderName } from '../../shared/scenario/words.ts';
import { wrap, type Look } from '../output.ts';

const GAP = 3;
/** Of a market's differing rows, unless all are asked for. */
const MOST_ROWS = 12;
const [LEAST_WIDTH, MOST_WIDTH] = [24, 56];

type Paint = (text: string) => string;
type Cell = [text: string, paint: Paint][];

interface Row {
  label: string;
  differs: boolean;
  cells: Cell[];
}

/** Variants in which the same happens, under the same rules, share a column. `index` is that of one of them. */
function columnsOf(lists: Happening[][], variants: string[]): { title: string; index: number }[] {
  const columns = new Map<string, { title: string; index: number }>();
  lists.forEach((happenings, index) => {
    const key = `${outcomeOf(happenings)}\n${happenings.map(({ rule }) => rule).join()}`;
    const title = [columns.get(key)?.title, variants[index]].filter(Boolean).join(', ');
    columns.set(key, { title, index });
  });
  return [...columns.values()];
}

/** Lines up the columns' happenings by their moment, and within one moment in order. */
function align(columns: Happening[][]): (Happening | undefined)[][] {
  const moments = new Map<string, Happening[][]>();
  columns.forEach((happenings, column) => {
    for (const happening of happenings) {
      const key = `${String(happening.day).padStart(7)} ${happening.time}`;
      if (!moments.has(key))
        moments.set(
          key,
          columns.map(() => []),
        );
      moments.get(key)?.[column]?.push(happening);
    }
  });
  return [...moments]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([, lists]) => {
      const length = Math.max(...lists.map((list) => list.length));
      return Array.from({ length }, (_, index) => lists.map((list) => list[index]));
    });
}

function rowsOf(columns: Happening[][], { colors }: Look): Row[] {
  return align(columns).map((happenings): Row => {
    const { day, time } = happenings.find(Boolean) as Happening;
    const differs = new Set(happenings.map((happening) => happening?.text)).size > 1;
    const cells = happenings.map((happening): Cell => {
      if (!happening) return [['-', colors.dim]];
      const { text, rule, why } = happening;
      if (!differs) return [[text, colors.dim]];
      return rule
        ? [
            [text, colors.yellow],
            [text.endsWith(rule) ? why : `${rule}: ${why}`, colors.blue],
          ]
        : [[text, colors.yellow]];
    });
    return { label: (day > 1 ? `day ${day} ` : '') + trimTime(time), differs, cells };
  });
}

function endRow(fates: Fate[], { colors }: Look): Row {
  const ends = fates.map(({ filled, open }) => `${grouped(filled)} filled, ${grouped(open)} open`);
  const differs = new Set(ends).size > 1;
  const cells = ends.map((end): Cell => [[end, differs ? colors.yellow : colors.dim]]);
  return { label: 'in the end', differs, cells };
}

/** A star marks each row that differs, and only those give their rules. */
function table(title: string, columns: { title: string }[], body: Row[], look: Look): string {
  const { bold } = look.colors;
  const heading: Row = { label: '', differs: false, cells: columns.map(({ title }) => [[title, bold]]) };
  const rows = [heading, ...body];
  const margin = rows.reduce((most, { label }) => Math.max(most, label.length), 0) + 4;
  const room = Math.floor(((look.columns ?? 160) - margin) / columns.length) - GAP;
  const width = Math.min(MOST_WIDTH, Math.max(LEAST_WIDTH, room));

  const lines = rows.flatMap(({ label, differs, cells }) => {
    // A rule is indented under the line that it explains.
    const wrapped = cells.map((cell) =>
      cell.flatMap(([text, paint], part) =>
        wrap(text, width - 2 * part).map((line) => [' '.repeat(2 * part) + line, paint] as const),
      ),
    );
    return Array.from({ length: Math.max(...wrapped.map((cell) => cell.length)) }, (_, index) => {
      const start = index === 0 ? `${differs ? '*' : ' '} ${label}` : '';
      const parts = wrapped.map((cell) => {
        const [text, paint] = cell[index] ?? ['', String];
        return paint(text) + ' '.repeat(Math.max(1, width + GAP - text.length));
      });
      return (start.padEnd(margin) + parts.join('')).trimEnd();
    });
  });
  return `${bold(title)}\n${lines.join('\n')}\n`;
}

/** One order's fates side by side. */
export function orderTable(
  { symbol, id, firm, fates }: ComparedOrder,
  variants: string[],
  look: Look,
): string {
  const columns = columnsOf(
    fates.map(({ happenings }) => happenings),
    variants,
  );
  const shown = columns.map(({ index }) => fates[index] as Fate);
  const rows = [
    ...rowsOf(
      shown.map(({ happenings }) => happenings),
      look,
    ),
    endRow(shown, look),
  ];
  return table(`${symbol} ${printable(orderName(id, firm))}`, columns, rows, look);
}

/** One topic of a market side by side. A day has many such events, so without `all` only the first that differ are given. */
export function topicTable(compared: ComparedTopic, variants: string[], look: Look, all = false): string {
  const { symbol, topic, happenings } = compared;
  const columns = columnsOf(happenings, variants);
  const rows = rowsOf(
    columns.map(({ index }) => happenings[index] as Happening[]),
    look,
  ).filter(({ differs }) => all || differs);
  const shown = all ? rows : rows.slice(0, MOST_ROWS);
  const more = rows.length - shown.length;
  const rest = more > 0 ? `  and ${counted(more, 'more row')}, which --all shows\n` : '';
  return table(`${symbol}: ${topic}`, columns, shown, look) + rest;
}
