import { build, type Plugin } from 'esbuild';
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { parse } from 'yaml';
import { REPORT_SLOT } from './report/pack.ts';

const HERE = dirname(fileURLToPath(import.meta.url));
const ROOT = join(HERE, '..');
const LIBRARY = join(ROOT, 'scenarios');
const ICON = `data:image/svg+xml,${encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 16 16"><rect width="16" height="16" rx="3" fill="#1f5fd0"/><path d="M3 5h3.3v3h3.4v3H13" fill="none" stroke="#fff" stroke-width="1.8"/></svg>',
)}`;

function libraryEntry(
  folder: string,
  path: string,
): Record<'path' | 'name' | 'description' | 'text', string> {
  const text = readFileSync(join(folder, path), 'utf8');
  // Leaving out the steps keeps the build fast.
  const head = parse(text.split(/^steps:/m)[0] ?? '') as { name?: string; description?: string } | null;
  return {
    path: path.replaceAll(sep, '/'),
    name: head?.name ?? path,
    description: head?.description ?? '',
    text,
  };
}

/** Gives the page `scenarios/` and `drills/` as the module `tickyard:library`. */
const library: Plugin = {
  name: 'library',
  setup(bundler) {
    bundler.onResolve({ filter: /^tickyard:library$/ }, ({ path }) => ({ path, namespace: 'library' }));
    bundler.onLoad({ filter: /./, namespace: 'library' }, () => {
      const paths = readdirSync(LIBRARY, { recursive: true, encoding: 'utf8' });
      const prompting = readdirSync(join(ROOT, 'drills')).map((name) => `drills/${name}`);
      const entries = (folder: string, some: string[]) =>
        some
          .filter((path) => path.endsWith('.yaml'))
          .sort()
          .map((path) => libraryEntry(folder, path));
      const files = [...entries(LIBRARY, paths), ...entries(ROOT, prompting)];
      return { contents: JSON.stringify(files), loader: 'json' };
    });
  },
};

function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('base64');
}

/** One file with its script and styles inside. Its policy allows those two, by hash, and no others. */
async function page(entry: string, connect: string, body: string): Promise<{ html: string; policy: string }> {
  const { outputFiles } = await build({
    entryPoints: [join(HERE, entry)],
    outdir: 'page',
    write: false,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    plugins: [library],
  });
  const output = (extension: string) => outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
  // esbuild escapes `</script`, but `<!--` also changes where HTML takes a script to end.
  const script = output('.js').replaceAll('<!--', '\\x3c!--');
  const style = output('.css');
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${hashOf(script)}'`,
    `style-src 'sha256-${hashOf(style)}'`,
    `connect-src ${connect}`,
    'img-src data:',
    "base-uri 'none'",
    "form-action 'none'",
    "require-trusted-types-for 'script'",
  ].join('; ');
  const html = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Tickyard</title>
<link rel="icon" href="${ICON}">
<style>${style}</style>
</head>
<body>
<div id="app"></div>
<noscript>Tickyard's page needs JavaScript.</noscript>
<script type="module">${script}</script>
${body}
</body>
</html>
`;
  return { html, policy };
}

/**
 * Writes `index.html`, the whole console; `headers.json`, the headers to serve it with; and `report.html`, which
 * `run --report` fills in. The console has its own copy of that: it asks for no other file, so it works under any prefix.
 */
export async function buildConsole(outDir: string): Promise<void> {
  const report = await page('report.tsx', "'none'", `${REPORT_SLOT}</script>`);
  const empty = gzipSync(report.html, { level: 9 }).toString('base64');
  const site = await page(
    'main.tsx',
    "'self'",
    `<script id="empty-report" type="application/gzip">${empty}</script>`,
  );
  const headers = {
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': `${site.policy}; frame-ancestors 'none'`,
    'x-content-type-options': 'nosniff',
    'referrer-policy': 'no-referrer',
    'cache-control': 'no-cache',
    etag: `"${hashOf(site.html)}"`,
  };
  mkdirSync(outDir, { recursive: true });
  writeFileSync(join(outDir, 'index.html'), site.html);
  writeFileSync(join(outDir, 'headers.json'), JSON.stringify(headers, null, 2) + '\n');
  writeFileSync(join(outDir, 'report.html'), report.html);
}
