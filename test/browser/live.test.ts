import { join } from 'node:path';
import { BIN, tickyard } from '../support/cli.ts';
import { fill, sendOrder } from './desk.ts';
import { button, findings, region, shows, writeScenario } from './page.ts';
import { serve } from './serve.ts';
import { scenario, useConsole } from './setup.ts';

const sandbox = useConsole();
const BANDS = { at: '10:00:00', bands: { lower: 19, upper: 21 } };
const outcome = (page) => region(page, 'Trading desk').getByRole('status');

test('trades in a live pause, sees it reopen, and saves a scenario that crosses the same', async () => {
  const { page } = await sandbox.signedIn('#/scenarios/new');
  // A market order with no buyer holds the pause open for however long the ticket takes.
  const steps = [BANDS, { pause: 'down' }, { order: { id: 'seller', side: 'sell', qty: 500 } }];
  await writeScenario(page, JSON.stringify(scenario('Needs a buyer', steps)));
  await page.getByLabel('Speed').fill('120');
  await button(page, 'Run live').click();
  await shows(region(page, 'Details'), '500 shares of market sells would not fill.');

  await sendOrder(page, { Quantity: '500', Price: '18.50' });
  await shows(outcome(page), /^Filled: 500 at 18\.50w1 buy 500 at 18\.50$/);
  await button(page, /Halt cross 500 at 18\.50/).waitFor();
  await shows(page.locator('.strip'), /StateTrading.*18\.50 × 500/);

  const [download] = await Promise.all([
    page.waitForEvent('download'),
    button(page, 'Save as scenario').click(),
  ]);
  expect(download.suggestedFilename()).toBe('needs-a-buyer.yaml');
  const file = join(sandbox.folder, 'saved.yaml');
  await download.saveAs(file);
  expect(tickyard(['run', file, '--format', 'jsonl']).stdout).toMatch(
    /"type":"cross".*"price":"18.50","qty":500/,
  );

  page.once('dialog', (dialog) => dialog.accept());
  await button(page, 'Stop run').click();
  await shows(page.locator('.run-head'), 'Stopped');
  expect(await region(page, 'Trading desk').count()).toBe(0);
});

test('the desk enters, replaces and cancels orders, and scripts quotes, bands and a pause', async () => {
  const { id } = await sandbox.client.createRun(scenario('Desk', [BANDS]), { speed: 1 });
  const { page } = await sandbox.signedIn(`#/runs/${id}`);
  await sendOrder(page, { Price: '19.505' });
  await shows(outcome(page), /Rejected.*steps of \$0\.01.*4701\(k\)/);

  await page.getByText('Attributes').click();
  await sendOrder(page, { Id: 'ice', Side: 'sell', Quantity: '900', Price: '20.10', 'Display size': '200' });
  await button(page, 'ice: 700 reserve at 20.10').click();
  expect(await findings(page)).toEqual([]);
  await fill(page.getByRole('form', { name: 'Change the chosen order' }), { 'New price': '20.20' });
  await button(page, 'Replace').click();
  await button(page, /200 displayed at 20\.20/).waitFor();
  await shows(outcome(page), /Open.*sell 900 at 20\.20, replacing ice/);
  await button(page, 'Cancel order').click();
  await shows(outcome(page), /Cancelledw\d+ sell 900 at 20\.20/);

  await button(region(page, 'Trading desk'), 'Market').click();
  await fill(page.getByRole('form', { name: "Another venue's quote" }), { Bid: '19.90', Ask: '20.05' });
  await button(page, 'Send quote').click();
  await shows(outcome(page), 'AWAY bids 100 at 19.90');
  await fill(page.getByRole('form', { name: 'Price Bands' }), { 'Lower band': '18', 'Upper band': '22' });
  await button(page, 'Set bands').click();
  await shows(outcome(page), '18.00 to 22.00');
  await button(page, 'Pause up').click();
  await shows(page.locator('.strip'), /StatePaused Initial Display Only Period.*18\.00 – 23\.10/);
  await shows(page.getByRole('timer'), /^4:/);
  const left = await page.getByRole('timer').textContent();
  await page.getByRole('timer').filter({ hasNotText: left }).waitFor();
  expect((await page.getByRole('timer').textContent()) < left).toBe(true);
  expect(await findings(page)).toEqual([]);
});

test("a guest sees its own orders and the public book, and none of the owner's controls", async () => {
  const created = tickyard(['keys', 'create', 'BETA', '--data', sandbox.data, '--format', 'json']);
  const steps = [
    BANDS,
    { order: { id: 'secret-shown', side: 'sell', qty: 300, price: 20.1 } },
    { order: { id: 'secret-hidden', side: 'sell', qty: 700, price: 20.2, type: 'non-displayed' } },
  ];
  const { id } = await sandbox.client.createRun(scenario('Shared', steps), { speed: 1, guests: ['BETA'] });
  const { page } = await sandbox.signedIn(`#/runs/${id}`, { key: JSON.parse(created.stdout).key });
  await shows(region(page, 'Book').getByRole('row'), /20\.10300/);
  await sendOrder(page, { Price: '20.10' });
  await shows(outcome(page), /^Filled: 100 at 20\.10w1/);
  await shows(region(page, 'Clock'), 'The clock runs in real time.');
  await shows(region(page, 'Book').getByRole('row'), /20\.10200/);
  await shows(region(page, 'Events'), 'w1 (BETA) buys from another firm');
  expect(await page.locator('#app').innerHTML()).not.toMatch(
    /secret|20\.20|undefined|Pause up|Save as scenario|Stop clock|Unchecked/,
  );
});

test('rides out a restart of the sandbox', async () => {
  const { id } = await sandbox.client.createRun(scenario('Restart', [BANDS]), { speed: 1 });
  const { page, errors } = await sandbox.signedIn(`#/runs/${id}`);
  await shows(page.locator('.strip'), '19.00 – 21.00');
  await sandbox.server.stop('SIGKILL');
  await shows(page.getByRole('alert'), 'Reconnecting');
  sandbox.server = await serve(BIN, sandbox.data, new URL(sandbox.server.url).port);
  await sandbox.client.sendSteps(id, [{ order: { id: 'after', side: 'buy', qty: 100, price: 19.5 } }]);
  await button(page, 'after: 100 displayed at 19.50').waitFor();
  await page.getByRole('alert').waitFor({ state: 'detached' });
  expect(errors.splice(0).filter((error) => !error.includes('net::ERR_'))).toEqual([]);
});
