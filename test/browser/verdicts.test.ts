import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { tickyard } from '../support/cli.ts';
import { jsonDrill } from '../support/prompted.ts';
import { downloadReport, findings, region, shows } from './page.ts';
import { scenario, useConsole } from './setup.ts';

const sandbox = useConsole();
const ORDER = { at: '10:00:00', order: { id: 'a', side: 'buy', qty: 100, price: 19.5 } };
const HOLDS = { expect: { events: [{ type: 'posted', id: 'a' }] } };
const FAILS = { expect: { events: [{ type: 'trade' }] } };
const LATER = { at: '11:00:00', expect: { none: [{ type: 'trade' }] } };
const REFUSED = { resume: {} };
const head = (page) => page.locator('.run-head');

function reportOf(name, ...scenarios) {
  const files = scenarios.map((one) => {
    const file = join(sandbox.folder, `${one.name}.json`);
    writeFileSync(file, JSON.stringify(one));
    return file;
  });
  const report = join(sandbox.folder, name);
  tickyard(['run', ...files, '--report', report]);
  return report;
}

test('a report with no expectations is unchecked, and is not counted as passed', async () => {
  const report = reportOf('two.html', scenario('Holds', [ORDER, HOLDS]), scenario('Bare', [ORDER, REFUSED]));
  const { page } = await sandbox.open(pathToFileURL(report).href);
  await shows(page.locator('.top .tally'), /^2 scenarios, 1 unchecked, 1 passed, 1 with warnings$/);
  await shows(head(page), /^BareUncheckedNo expectations to check$/);
  await shows(
    page.getByRole('group', { name: 'Warnings' }),
    /resume step for ZVZZT at 10:00:00.*was refused/,
  );
  expect(await findings(page)).toEqual([]);
  await page.getByLabel('Scenario').selectOption('Holds');
  await shows(head(page), /^HoldsPassed1 held, 0 failed, 0 never reached$/);
});

test('a live run looks failed as soon as an expectation fails, and still does when it is stopped', async () => {
  const steps = [ORDER, HOLDS, { at: '10:00:01', ...FAILS }, LATER];
  const { id } = await sandbox.client.createRun(scenario('Fails live', steps), { speed: 0 });
  const { page } = await sandbox.signedIn(`#/runs/${id}`);
  await shows(head(page), 'LiveIncomplete1 held, 0 failed, 2 not yet reached');
  await sandbox.client.moveClock(id, { by: '1s' });
  await shows(head(page), 'LiveFailed1 held, 1 failed, 1 not yet reached');
  expect(await findings(page)).toEqual([]);

  await page.getByRole('link', { name: 'Runs' }).click();
  await shows(page.getByRole('row'), /LiveFailedFails live.*1 held, 1 failed, 1 not yet reached/);
  await sandbox.client.stopRun(id);
  await shows(page.getByRole('row'), /StoppedFailedFails live.*1 held, 1 failed, 1 never reached/);
  expect(await findings(page)).toEqual([]);
});

test('a run that was stopped early is incomplete, and so is its report', async () => {
  const { id } = await sandbox.client.createRun(scenario('Cut short', [ORDER, HOLDS, LATER]), { speed: 0 });
  const { page } = await sandbox.signedIn(`#/runs/${id}`);
  await shows(head(page), '1 held');
  await sandbox.client.stopRun(id);
  await shows(head(page), 'StoppedIncomplete1 held, 0 failed, 1 never reached');
  const report = await sandbox.open(pathToFileURL(await downloadReport(page, sandbox.folder)).href, {
    offline: true,
  });
  await shows(head(report.page), /^Cut shortIncomplete1 held, 0 failed, 1 never reached$/);
});

test("a finished run's report is the command's page, with a warning for the refusal that nothing expected", async () => {
  const expected = { expect: { events: [{ type: 'rejected', action: 'resume' }] } };
  const played = scenario('Refusals', [ORDER, REFUSED, expected, { at: '10:00:05', ...REFUSED }]);
  const { page } = await sandbox.signedIn(`#/runs/${(await sandbox.client.createRun(played)).id}`);
  const warnings = (within) => within.getByRole('group', { name: 'Warnings' });
  await shows(
    warnings(page),
    /^Warning: the resume step for ZVZZT at 10:00:05 on 2017-11-20 was refused[^W]*$/,
  );

  const [downloaded, written] = [
    await downloadReport(page, sandbox.folder),
    reportOf('written.html', played),
  ];
  const withoutRuns = (file) =>
    readFileSync(file, 'utf8').replace(/(type="application\/gzip">)[\w+/=]+</, '$1<');
  expect(withoutRuns(downloaded) === withoutRuns(written)).toBe(true);
  const texts = [];
  for (const file of [downloaded, written]) {
    const report = await sandbox.open(pathToFileURL(file).href, { offline: true });
    await shows(report.page.getByRole('listbox'), 'rejected');
    texts.push([
      await head(report.page).textContent(),
      await warnings(report.page).textContent(),
      await report.page.locator('.transport').textContent(),
    ]);
  }
  expect(texts[0]).toEqual(texts[1]);
});

test("an interrupted drill's report is incomplete, and lists what was never reached", async () => {
  const [file, report] = ['drill.json', 'drill.html'].map((name) => join(sandbox.folder, name));
  writeFileSync(file, JSON.stringify(scenario('Interrupted', [{ at: '10:00:00' }, LATER])));
  const drill = await jsonDrill([file, '--speed', '0', '--port', '0', '--fix', '0', '--report', report]);
  await drill.stop();
  const { page } = await sandbox.open(pathToFileURL(report).href);
  await shows(head(page), /^InterruptedIncomplete0 held, 0 failed, 1 never reached$/);
  await shows(
    region(page, 'Details').getByRole('listitem'),
    /^11:00:00Never reached ZVZZT, step 2.*no \{ type: trade \}$/,
  );
  expect(await findings(page)).toEqual([]);
});
