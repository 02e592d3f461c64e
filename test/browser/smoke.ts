import assert from 'node:assert/strict';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../../scripts/chromium.ts';
import { button, downloadReport, enterKey, openPage, shows } from './page.ts';

/** From the key to the cross. The prices are those of Rule 4120(c)(10): 19.00 less 5%, and less 5% again. */
export async function playOneExtension(page, key) {
  await enterKey(page, key);
  await page.getByLabel('Search the library').fill('reopening/one-extension');
  await page.getByRole('navigation', { name: 'Library' }).getByRole('link').first().click();
  await button(page, 'Run').click();
  await shows(page.locator('.run-head'), 'Passed');
  const milestones = page.getByRole('group', { name: 'Periods and crosses' }).getByRole('button');
  assert.deepEqual(
    [...(await milestones.allTextContents())],
    [
      '10:00:05 Limit State',
      '10:00:20 Initial 18.05 – 21.00',
      '10:05:20 Extended 17.10 – 21.00',
      '10:10:20 Halt cross 700 at 17.80',
    ],
  );
}

/** Loads the console from any sandbox, runs a library scenario and opens its report. Throws at any fault or logged error. */
export async function runsLibraryScenario(url, key) {
  const folder = mkdtempSync(join(tmpdir(), 'tickyard-'));
  const browser = await launchChromium();
  try {
    const { page, errors } = await openPage(browser, url);
    await playOneExtension(page, key);
    const report = await openPage(browser, pathToFileURL(await downloadReport(page, folder)).href);
    await shows(report.page.locator('.run-head'), 'Passed');
    assert.deepEqual([...errors, ...report.errors], []);
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
