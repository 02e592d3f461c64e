import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, tickyard } from '../support/cli.ts';

const folder = scratchFolder();
const run = (report) => tickyard(['run', 'scenarios/reopening/one-extension.yaml', '--report', report]);

test('the same run gives the same report, which may ask for nothing', () => {
  const [first, second] = ['a.html', 'b.html'].map((name) => {
    expect(run(join(folder, name)).status).toBe(0);
    return readFileSync(join(folder, name), 'utf8');
  });
  expect(first === second).toBe(true);
  expect(first.slice(0, 1_000)).toMatch(/default-src 'none'.*connect-src 'none'/);
});

test('a report that cannot be written is bad usage, with its path', () => {
  const { status, stderr } = run(folder);
  expect(status).toBe(2);
  expect(stderr).toContain(folder);
  expect(stderr).not.toMatch(/^\s+at /m);
});
