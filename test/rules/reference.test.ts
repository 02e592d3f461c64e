import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { addDays, FIRST_DATE } from '../../shared/market/calendar.ts';
import { AMENDMENTS } from '../../shared/rulebook/amendments.ts';
import { LAST_EDITION, rulebookOn } from '../../shared/rulebook/rulebook.ts';
import { runScenario } from '../../shared/scenario/library.ts';
import { ROOT } from '../support/cli.ts';
import { filesIn, LIBRARY, read } from './library.ts';

const PAGES = [
  'docs/reference/rules.md',
  ...filesIn('docs/reference/rules', '.md').map((file) => `docs/reference/rules/${file}`),
];

function linksOf(page) {
  return [...read(page).matchAll(/\]\(([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => ({
    file: path ? posix.join(posix.dirname(page), path) : page,
    anchor,
  }));
}

const anchorsOf = (page) =>
  [...read(page).matchAll(/^#+ (.+?)\r?$/gm)].map(([, title]) => title.toLowerCase().replaceAll(' ', '-'));

test.each(PAGES)('every scenario, page and heading that %s names exists', (page) => {
  const broken = linksOf(page).filter(
    ({ file, anchor }) => !existsSync(`${ROOT}/${file}`) || (anchor && !anchorsOf(file).includes(anchor)),
  );
  expect(broken).toEqual([]);
});

test('the reference names every scenario of the library', () => {
  const named = new Set(PAGES.flatMap(linksOf).map(({ file }) => file));
  expect(LIBRARY.filter((name) => !named.has(`scenarios/${name}.yaml`))).toEqual([]);
});

const cellsOf = (line) =>
  line
    .split('|')
    .slice(1, -1)
    .map((cell) => cell.trim());

/** The rows of a page's tables, each by its headings. */
function rowsOf(page) {
  return (read(page).match(/^(\|.*\r?\n)+/gm) ?? []).flatMap((table) => {
    const [head, , ...rows] = table.trim().split('\n').map(cellsOf);
    return rows.map((row) => Object.fromEntries(head.map((name, at) => [name, row[at]])));
  });
}

// The other tables are an index, test data, or lists of what is left out.
const RULES = PAGES.filter((page) => !/\/(rules|order-table|not-modelled)\.md$/.test(page))
  .flatMap(rowsOf)
  .filter((row) => !('Why not' in row));

test('every rule gives its basis', () => {
  expect(RULES).not.toEqual([]);
  expect(RULES.filter(({ Basis }) => !/^(Filed|Rulebook|Published|\*\*Assumed)/.test(Basis))).toEqual([]);
});

test('every rule gives its dates, which start with an amendment or end on the day before one', () => {
  const first = `(${AMENDMENTS.map(({ since }) => since).join('|')})`;
  const last = `(${AMENDMENTS.map(({ since }) => addDays(since, -1)).join('|')})`;
  const dates = new RegExp(`^(All|From ${first}|Until ${last}|${first} to ${last})$`);
  expect(RULES.filter(({ Dates }) => !dates.test(Dates))).toEqual([]);
});

test('a rule that starts on an assumed date says that it assumes something', () => {
  const assumed = AMENDMENTS.filter(({ basis }) => basis === 'assumed').map(({ since }) => `From ${since}`);
  expect(RULES.filter(({ Dates, Basis }) => assumed.includes(Dates) && !Basis.includes('**Assumed'))).toEqual(
    [],
  );
});

test("the table of Rule 4120's numbers has each move that events make", () => {
  const [before, after] = [FIRST_DATE, LAST_EDITION].map((date) => rulebookOn(date).citations);
  const moves = Object.keys(before)
    .filter((reason) => before[reason].startsWith('4120'))
    .map((reason) => `${before[reason]} ${after[reason]}`);
  const listed = rowsOf(PAGES[0])
    .filter((row) => 'Until 2026-04-09' in row)
    .map((row) => `${row['Until 2026-04-09']} ${row['From 2026-08-10']}`);
  expect(new Set(listed)).toEqual(new Set(moves));
});

test('each reason that marks an assumption comes up in a scenario whose row is assumed', () => {
  const files = RULES.filter(({ Basis }) => Basis.includes('**Assumed')).flatMap(
    ({ Scenario }) => Scenario?.match(/scenarios\/[^)]+/g) ?? [],
  );
  const shown = new Set(
    [...new Set(files)]
      .flatMap((file) => runScenario(read(file)).events)
      .filter(({ date, reason }) => rulebookOn(date).assumptions[reason])
      .map(({ reason }) => reason),
  );
  expect(Object.keys(rulebookOn(LAST_EDITION).assumptions).filter((reason) => !shown.has(reason))).toEqual(
    [],
  );
});
