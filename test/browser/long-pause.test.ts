import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { busyMinute, order, PAUSE } from '../console/play.ts';
import { scratchFolder, tickyard } from '../support/cli.ts';
import { button, findings, LAPTOP, PHONE, shows } from './page.ts';
import { scenario, useBrowser } from './setup.ts';

const open = useBrowser();
const folder = scratchFolder();
const report = join(folder, 'report.html');

beforeAll(() => {
  // With no buyer for 31 minutes, the pause is extended six times.
  const buyers = [
    { at: '+31m', ...order('b1', 'buy', 600, 17.5) },
    order('b2', 'buy', 100, 17.5),
    { at: '+1m' },
  ];
  const halt = [{ halt: {} }, { at: '+1m', resume: {} }, { at: '+1m' }];
  const steps = [...busyMinute(), { quote: {} }, ...PAUSE, order('s', 'sell', 700, null), ...buyers, ...halt];
  const file = join(folder, 'pause.json');
  writeFileSync(file, JSON.stringify(scenario('A long pause', steps)));
  expect(tickyard(['run', file, '--report', report]).status).toBe(0);
});

const inSight = (locator) =>
  locator.evaluate((element) => {
    const [box, row] = [element.getBoundingClientRect(), element.parentElement.getBoundingClientRect()];
    return box.top >= row.top - 1 && box.bottom <= row.bottom + 1 && box.right <= row.right + 1;
  });

test.each([
  ['laptop', LAPTOP],
  ['phone', PHONE],
])(
  "on a %s, the Halt Cross's button is in sight at the cross, however many periods came first",
  async (_, viewport) => {
    const { page } = await open(pathToFileURL(report).href, { viewport });
    await button(page, /Initial/)
      .first()
      .click();
    await button(page, 'Trades').last().click();
    await page.getByRole('option', { name: /Halt Cross, 700/ }).click();
    await shows(page.locator('.strip'), /Last sale17\.50 × 700, cross/);
    expect(await inSight(button(page, /Halt cross 700 at 17\.50/))).toBe(true);
  },
);

test('the state says Paused or Halted through each period, and a cross is one sale', async () => {
  const { page } = await open(pathToFileURL(report).href);
  const strip = page.locator('.strip');
  await shows(strip, /StateHalted .*Display Only Period.*Last sale17\.50 × 700, cross/);
  await button(page, /Further #1/).click();
  await shows(strip, /StatePaused Further extension 1/);
});

test('the busy market is magnified, and the scale can be made even', async () => {
  const { page } = await open(pathToFileURL(report).href);
  const lens = button(page, /Magnify busy prices/);
  const chart = page.locator('.chart .u-over');
  const priceAt = async (share) => {
    const { width, height } = await chart.boundingBox();
    await chart.hover({ position: { x: width / 2, y: height * share } });
    await page.evaluate('new Promise(requestAnimationFrame)');
    return Number((await page.locator('.readout').textContent()).split('·')[1]);
  };
  expect((await priceAt(0.25)) - (await priceAt(0.4))).toBeLessThan(0.1);
  expect(await findings(page)).toEqual([]);
  await lens.click();
  // 15% of an axis that spans more than the 21.00 to 17.50 of collar and cross.
  expect((await priceAt(0.25)) - (await priceAt(0.4))).toBeGreaterThan(0.15 * 3.5);
});
