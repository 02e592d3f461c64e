import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { parsers } from 'prettier/plugins/markdown';
import { filesIn, read } from '../rules/library.ts';
import { ROOT } from '../support/cli.ts';

const PAGES = ['README.md', ...filesIn('docs', '.md').map((file) => `docs/${file}`)];

const flatten = (node) => [node, ...(node.children ?? []).flatMap(flatten)];
const nodesOf = async (page) => flatten(await parsers.markdown.parse(read(page), {}));

/** As GitHub names them: no punctuation, a dash for each space, and a number after a repeated heading. */
async function anchorsOf(page) {
  const seen = new Map();
  return (await nodesOf(page))
    .filter(({ type }) => type === 'heading')
    .map((heading) => {
      const text = flatten(heading).reduce((all, { value = '' }) => all + value, '');
      const slug = text
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-');
      const earlier = seen.get(slug) ?? 0;
      seen.set(slug, earlier + 1);
      return earlier ? `${slug}-${earlier}` : slug;
    });
}

async function resolves(page, url) {
  const [path, anchor] = url.split('#').map(decodeURIComponent);
  const file = path ? posix.join(posix.dirname(page), path) : page;
  if (!existsSync(join(ROOT, file))) return false;
  return anchor === undefined || (file.endsWith('.md') && (await anchorsOf(file)).includes(anchor));
}

test.each(PAGES)('every relative link and anchor in %s resolves', async (page) => {
  const broken = [];
  for (const { url } of await nodesOf(page))
    if (url !== undefined && !URL.canParse(url) && !(await resolves(page, url))) broken.push(url);
  expect(broken).toEqual([]);
});
