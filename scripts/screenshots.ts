// Makes the docs' pictures from the built console. Run `npm run build` first.
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { startServer } from '../shared/local/server.ts';
import { TickyardClient } from '../shared/sandbox/client.ts';
import { launchChromium } from './chromium.ts';

const FOLDER = 'docs/images';

const PROMPTING = `
name: Buy in an extended pause
date: 2017-11-20
symbols: { ZVZZT: { previousClose: 20.00, tier: 1 } }
ports: { CROWD: { firm: CRWD } }
steps:
  - { at: '10:00:00', bands: { lower: 19.00, upper: 21.00 } }
  - order: { id: early, side: buy, qty: 300, price: 19.40 }
  - order: { id: deep, side: buy, qty: 200, price: 17.80 }
  - { at: +30s, order: { id: block, side: sell, qty: 1000, price: 19.00, port: CROWD } }
  - { at: +1m, replace: { id: block, qty: 1000, price: 17.50 } }
  - { at: +5m, expect: { events: [{ type: collars, extension: 1 }] } }
  - await: { say: Buy 500 at 17.80, within: 5m, events: [{ type: accepted, side: buy, qty: 500 }] }
  - { at: +5m, expect: { events: [{ type: cross, kind: halt }] } }
`;

async function save(page: Page, name: string): Promise<void> {
  await page.locator('.details canvas').waitFor();
  await page.mouse.move(0, 0);
  mkdirSync(FOLDER, { recursive: true });
  await page.screenshot({ path: join(FOLDER, name) });
  console.error(`Wrote ${join(FOLDER, name)}`);
}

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
    await save(page, 'extended-auction.png');

    const { id } = await new TickyardClient(server).createRun(PROMPTING, { speed: 'max' });
    await page.emulateMedia({ colorScheme: 'light' });
    await page.goto(`${server.url}/#/runs/${id}`);
    await page.getByText('real time left').waitFor();
    await save(page, 'live-prompt.png');
  } finally {
    await browser.close();
  }
} finally {
  await server.close();
  rmSync(data, { recursive: true, force: true });
}
