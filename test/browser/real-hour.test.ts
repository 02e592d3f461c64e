import { join } from 'node:path';
import { BIN } from '../support/cli.ts';
import { saveAaplHour } from './aapl.ts';
import { button, findings, region, shows } from './page.ts';
import { useConsole } from './setup.ts';

const sandbox = useConsole();

/** Displayed size by price, as the ladder gives it. */
function ladderOf(page) {
  return region(page, 'Book')
    .locator('tbody tr:has(th)')
    .evaluateAll((rows) =>
      rows.map((row) => {
        const [, bid, price, ask] = [...row.cells].map((cell) => cell.textContent);
        const shown = (text) => Number(text.replace(/\(.*|,/g, ''));
        return { price, bid: shown(bid), ask: shown(ask) };
      }),
    );
}

test('the real AAPL hour runs from a file, and scrubs with a page of bounded size', async () => {
  const file = join(sandbox.folder, 'aapl.json');
  saveAaplHour(BIN, file);
  const { page } = await sandbox.signedIn();
  await page.getByLabel('Open file').setInputFiles(file);
  await shows(region(page, 'Editor'), 'too large to edit');
  await button(page, 'Run').click();
  await page.locator('.run-head').waitFor({ timeout: 240_000 });
  await shows(page.locator('.run-head'), 'Unchecked');

  const scrubber = page.getByRole('slider', { name: 'Event' });
  const last = Number(await scrubber.getAttribute('max'));
  expect(last).toBeGreaterThan(90_000);
  for (const share of [0.5, 0.1, 0.9]) {
    const index = Math.round(last * share);
    await scrubber.fill(String(index));
    await shows(region(page, 'Moment'), `${(index + 1).toLocaleString('en-US')} of`);
    await page.getByRole('option', { selected: true }).waitFor();
    expect(await page.locator('#app *').count()).toBeLessThan(2_000);
  }
  expect(await findings(page)).toEqual([]);

  await button(page, 'Latest event').click();
  const { bids, asks } = await sandbox.client.book(/runs\/(\w+)/.exec(page.url())[1], 'AAPL');
  const sizeAt = (levels, at) => levels.find(({ price }) => price === at)?.qty ?? 0;
  const ladder = await ladderOf(page);
  expect(ladder.map(({ price }) => price)).toEqual(expect.arrayContaining([bids[0].price, asks[0].price]));
  expect(ladder).toEqual(
    ladder.map(({ price }) => ({ price, bid: sizeAt(bids, price), ask: sizeAt(asks, price) })),
  );
}, 400_000);
