import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { MAX_REPORT_EVENTS, writeReport } from '../../cli/report.ts';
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

test('more events than a report holds are refused, with the limit', async () => {
  const half = { name: 'Half', passed: true, expectations: [], events: new Array(MAX_REPORT_EVENTS / 2 + 1) };
  await expect(writeReport(join(folder, 'large.html'), [half, half])).rejects.toThrow(
    'at most 2,000,000 events, and this would have 2,000,002',
  );
});
