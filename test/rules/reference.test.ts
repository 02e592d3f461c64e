import { existsSync } from 'node:fs';
import { posix } from 'node:path';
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

test('every row of a rule table says whether it is our assumption', () => {
  const tables = PAGES.flatMap((page) => read(page).match(/^\| Rule .*\r?\n(\|.*\r?\n)+/gm) ?? []);
  const rows = tables.flatMap((table) => table.trim().split('\n').slice(2));
  expect(rows).not.toEqual([]);
  expect(rows.filter((row) => !/^ (Filed|Published|\*\*Assumed)/.test(row.split('|')[4]))).toEqual([]);
});
