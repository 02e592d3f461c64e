import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { scratchFolder, tickyard } from '../support/cli.ts';
import { button, findings, region, shows } from './page.ts';
import { scenario, useBrowser } from './setup.ts';

const open = useBrowser();
const folder = scratchFolder();
const MARKUP = '</script><script>alert(1)</script><!-- $& <h1>';
const report = join(folder, 'report.html');

beforeAll(() => {
  const failing = join(folder, 'failing.json');
  const steps = [
    { symbol: 'ZVZZT', order: { id: 'first', side: 'buy', qty: 100, price: 19.5 } },
    { symbol: 'ZWZZT', order: { id: 'kept', side: 'sell', qty: 200, price: 5.05, tif: 'gtc' } },
    { at: '10:30:00', symbol: 'ZWZZT', expect: { events: [{ type: 'posted', ranked: 5.1 }] } },
    { symbol: 'ZWZZT', nextDay: { date: '2017-11-21' } },
    { at: '11:00:00', symbol: 'ZWZZT', order: { id: 'taker', side: 'buy', qty: 200, price: 5.05 } },
  ];
  const symbols = { ZVZZT: { previousClose: 20 }, ZWZZT: { previousClose: 5 } };
  writeFileSync(failing, JSON.stringify(scenario(MARKUP, steps, { symbols })));
  expect(
    tickyard(['run', 'scenarios/reopening/one-extension.yaml', failing, '--report', report]).status,
  ).toBe(1);
});

test('opens from disk with no network, at the first failed expectation', async () => {
  const { page, requests } = await open(pathToFileURL(report).href, { offline: true });
  await shows(page.getByRole('banner'), /2 scenarios, 1 failed, 1 passed/);
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(MARKUP);
  await shows(region(page, 'Details'), /Failed ZWZZT, step 3.*Wanted.*5\.10.*Nearest.*5\.05/);
  await button(page, 'kept: 200 displayed at 5.05').waitFor();
  expect(await findings(page)).toEqual([]);

  await button(page, 'Latest event').click();
  await shows(page.locator('.strip'), /2017-11-21.*5\.05 × 200/);
  await shows(page.locator('.strip').getByLabel('Market', { exact: true }), /2017-11-21/);
  await button(page, 'ZVZZT').click();
  await shows(region(page, 'Events'), 'first');
  await button(page, /Failed ZWZZT/).click();
  await shows(page.locator('.strip'), /2017-11-20.*none × 5\.05/);
  expect(requests).toEqual([pathToFileURL(report).href]);
});

test('steps by keyboard, and seeks and zooms on the chart', async () => {
  const { page } = await open(pathToFileURL(report).href);
  await page.getByLabel('Scenario').selectOption({ index: 0 });
  const moment = region(page, 'Moment');
  await button(page, /Halt cross/).press('Enter');
  await shows(moment, 'Halt Cross, 700 at 17.80');
  await page.keyboard.press('ArrowRight');
  await shows(moment, 'trade 600 at 17.80');

  await button(page, 'Trades').last().press('Enter');
  const events = page.getByRole('listbox', { name: 'Events' });
  await events.press('Home');
  await shows(moment, 'trade 300 at 19.40');
  await events.press('Enter');
  await shows(region(page, 'Details').getByRole('heading'), 'b1');

  const { x, y, width, height } = await region(page, 'Price').locator('.u-over').boundingBox();
  await page.mouse.click(x + width * 0.75, y + height / 2);
  await shows(page.locator('.strip'), 'Extended Display Only Period');
  await shows(page.locator('.readout'), /^10:0[78]:\d\d · 1[89]\.\d\d$/);
  await page.mouse.down();
  await page.mouse.move(x + width * 0.1, y + height / 2, { steps: 3 });
  await page.mouse.move(x + width * 0.4, y + height / 2, { steps: 3 });
  await page.mouse.up();
  // Zoomed to the stretch from 40% to 75%, the left edge is in the first period.
  await page.mouse.click(x + 5, y + height / 2);
  await shows(page.locator('.strip'), /10:04:.*Initial Display Only Period/);
});

test('draws the collars on the chart', async () => {
  const { page } = await open(pathToFileURL(report).href, { colorScheme: 'light' });
  await page.getByLabel('Scenario').selectOption({ index: 0 });
  await shows(page.getByRole('heading', { level: 1 }), 'one extension');
  const canvas = region(page, 'Price').locator('canvas');
  const collarPixels = () =>
    canvas.evaluate((element) => {
      const hex = getComputedStyle(element).getPropertyValue('--collar').slice(1);
      const opaque = Number.parseInt(`ff${hex.match(/../g).reverse().join('')}`, 16);
      const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
      return new Uint32Array(data.buffer).filter((pixel) => pixel === opaque).length;
    });
  expect(await collarPixels()).toBeGreaterThan(1_000);
  await button(page, 'Collars').click();
  expect(await collarPixels()).toBe(0);
});

test('a report that was cut short says so', async () => {
  const cut = join(folder, 'cut.html');
  writeFileSync(cut, readFileSync(report, 'utf8').slice(0, -600));
  const { page } = await open(pathToFileURL(cut).href);
  await shows(page.getByRole('alert'), 'cut short or damaged');
});

test('shows every fourth scenario of the library, from its first event to its last', async () => {
  const all = join(folder, 'library.html');
  expect(tickyard(['run', '-q', 'scenarios', '--report', all]).status).toBe(0);
  const { page } = await open(pathToFileURL(all).href);
  await page.locator('.run-head').waitFor();
  const { shown, faults } = await page.evaluate(`(async () => {
    const set = (field, value, type) => {
      field.value = value;
      field.dispatchEvent(new Event(type));
      return new Promise(queueMicrotask);
    };
    const picker = document.querySelector('select');
    const [shown, faults] = [new Set(), []];
    for (const option of [...picker.options].filter(({ index }) => index % 4 === 0)) {
      await set(picker, option.value, 'change');
      while (!document.querySelector('canvas, [role=alert]')) await new Promise(requestAnimationFrame);
      for (const share of [0, 0.5, 0.8, 1]) {
        const scrubber = document.querySelector('input[type=range]');
        await set(scrubber, Math.round(scrubber.max * share), 'input');
        if (/undefined|NaN|view failed/.test(document.querySelector('#app').textContent)) faults.push(option.text);
      }
      shown.add(document.querySelector('h1').textContent);
    }
    return { shown: shown.size, faults };
  })()`);
  expect(faults).toEqual([]);
  expect(shown).toBeGreaterThan(40);
}, 300_000);
