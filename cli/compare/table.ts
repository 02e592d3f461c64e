import { outcomeOf, type ComparedOrder, type Fate, type Happening } from '../../shared/scenario/compare.ts';
import { trimTime } from '../../shared/scenario/spellings.ts';
import { grouped, printable } from '../../shared/scenario/text.ts';
import { orderName } from '../../shared/scenario/words.ts';
import { wrap, type Look } from '../output.ts';

const GAP = 3;
const [LEAST_WIDTH, MOST_WIDTH] = [24, 56];

type Paint = (text: string) => string;
type Cell = [text: string, paint: Paint][];

interface Row {
  label: string;
  differs: boolean;
  cells: Cell[];
}

/** Variants in which the order fares alike, under the same rules, share a column. */
function columnsOf(fates: Fate[], variants: string[]): { title: string; fate: Fate }[] {
  const columns = new Map<string, { title: string; fate: Fate }>();
  fates.forEach((fate, index) => {
    const key = `${outcomeOf(fate)}\n${fate.happenings.map(({ rule }) => rule).join()}`;
    const title = [columns.get(key)?.title, variants[index]].filter(Boolean).join(', ');
    columns.set(key, { title, fate });
  });
  return [...columns.values()];
}

/** Lines up the columns' happenings by their moment, and within one moment in order. */
function align(fates: Fate[]): (Happening | undefined)[][] {
  const moments = new Map<string, Happening[][]>();
  fates.forEach(({ happenings }, column) => {
    for (const happening of happenings) {
      const key = `${String(happening.day).padStart(7)} ${happening.time}`;
      if (!moments.has(key))
        moments.set(
          key,
          fates.map(() => []),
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

function rowsOf(fates: Fate[], { colors }: Look): Row[] {
  const rows = align(fates).map((happenings): Row => {
    const { day, time } = happenings.find(Boolean) as Happening;
    const differs = new Set(happenings.map((happening) => happening?.text)).size > 1;
    const cells = happenings.map((happening): Cell => {
      if (!happening) return [['-', colors.dim]];
      const { text, rule, why } = happening;
      if (!differs) return [[text, colors.dim]];
      return rule
        ? [
            [text, colors.yellow],
            [`${rule}: ${why}`, colors.blue],
          ]
        : [[text, colors.yellow]];
    });
    return { label: (day > 1 ? `day ${day} ` : '') + trimTime(time), differs, cells };
  });
  const ends = fates.map(({ filled, open }) => `${grouped(filled)} filled, ${grouped(open)} open`);
  const differs = new Set(ends).size > 1;
  return [
    ...rows,
    { label: 'in the end', differs, cells: ends.map((end) => [[end, differs ? colors.yellow : colors.dim]]) },
  ];
}

/** One order's fates side by side. A star marks each row that differs, and only those give their rules. */
export function orderTable(order: ComparedOrder, variants: string[], look: Look): string {
  const { bold } = look.colors;
  const columns = columnsOf(order.fates, variants);
  const heading: Row = { label: '', differs: false, cells: columns.map(({ title }) => [[title, bold]]) };
  const rows = [
    heading,
    ...rowsOf(
      columns.map(({ fate }) => fate),
      look,
    ),
  ];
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
  return `${bold(`${order.symbol} ${printable(orderName(order.id, order.firm))}`)}\n${lines.join('\n')}\n\n`;
}
