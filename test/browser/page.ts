import axe from 'axe-core';
import { join } from 'node:path';

export const LAPTOP = { width: 1366, height: 768 };
export const PHONE = { width: 390, height: 800 };

/** A page in a new profile. `errors` gathers all that it logs as an error or throws, policy violations included. */
export async function openPage(browser, url, options = {}) {
  const context = await browser.newContext({ viewport: LAPTOP, ...options });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();
  const [errors, requests] = [[], []];
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('pageerror', (error) => errors.push(String(error)));
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(url);
  return { page, errors, requests };
}

export const button = (within, name) => within.getByRole('button', { name, exact: typeof name === 'string' });
export const region = (page, name) => page.getByRole('region', { name, exact: true });

/** Waits until the element holds this text. */
export async function shows(locator, text) {
  try {
    await locator.filter({ hasText: text }).first().waitFor();
  } catch {
    throw new Error(
      `${locator} never showed ${text}. It has: ${JSON.stringify(await locator.allTextContents())}`,
    );
  }
}

export async function enterKey(page, key) {
  await page.getByLabel('Key').fill(key);
  await button(page, 'Continue').click();
}

export async function writeScenario(page, text) {
  await page.getByRole('textbox', { name: 'Scenario' }).click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.keyboard.insertText(text);
}

export async function downloadReport(page, folder) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Download report').click(),
  ]);
  const file = join(folder, `downloaded-${download.suggestedFilename()}`);
  await download.saveAs(file);
  return file;
}

/** axe's serious and critical findings in both themes, and any sideways overflow. */
export async function findings(page) {
  await page.evaluate(axe.source);
  const found = [];
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor();
    const { violations } = await page.evaluate('axe.run({ resultTypes: ["violations"], preload: false })');
    for (const { id, impact, nodes } of violations)
      if (impact === 'serious' || impact === 'critical')
        found.push(
          ...nodes.map(({ html, failureSummary }) => `${colorScheme} ${id}: ${html} ${failureSummary}`),
        );
  }
  if (await page.evaluate('document.documentElement.scrollWidth > innerWidth'))
    found.push('The page scrolls sideways.');
  return found;
}
