// Makes the README's picture from the built console. Run `npm run build` first.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startServer } from '../shared/local/server.ts';
import { launchChromium } from './chromium.ts';

const PICTURE = 'docs/images/extended-auction.png';

const data = mkdtempSync(join(tmpdir(), 'tickyard-'));
const server = await startServer({ port: 0, data, consoleFolder: 'dist/console', onError: console.error });
try {
  const browser = await launchChromium();
  try {
    const viewport = { width: 1366, height: 768 };
    const page = await browser.newPage({ viewport, deviceScaleFactor: 2, colorScheme: 'dark' });
    await page.goto(`${server.url}/#/scenarios/reopening/one-extension.yaml`);
    await page.getByLabel('Key').fill(server.key);
    await page.getByRole('button', { name: 'Continue' }).click();
    await page.getByRole('button', { name: 'Run', exact: true }).click();
    // Just before the first test, which the auction fails.
    await page.getByRole('button', { name: /Initial/ }).click();
    await page.locator('.details canvas').waitFor();
    await page.mouse.move(0, 0);
    mkdirSync('docs/images', { recursive: true });
    await page.screenshot({ path: PICTURE });
    console.error(`Wrote ${PICTURE}`);
  } finally {
    await browser.close();
  }
} finally {
  await server.close();
  rmSync(data, { recursive: true, force: true });
}
