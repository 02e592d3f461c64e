import { field, fill, sendOrder, ticketOf } from './desk.ts';
import { button, findings, region, shows } from './page.ts';
import { scenario, useConsole } from './setup.ts';

const sandbox = useConsole();
const BANDS = { at: '10:00:00', bands: { lower: 19, upper: 21 } };
const sell = (id, qty, price) => ({ order: { id, side: 'sell', qty, price, port: 'CROWD' } });

async function openDesk(steps = []) {
  const ports = { CROWD: { firm: 'CRWD' } };
  const { id } = await sandbox.client.createRun(scenario('Desk', [BANDS, ...steps], { ports }), { speed: 0 });
  return { id, ...(await sandbox.signedIn(`#/runs/${id}`)) };
}

/** The words that a screen reader gives with an invalid field. */
async function faultAt(form, label) {
  const control = field(form, label).and(form.page().locator('[aria-invalid=true]'));
  return form
    .page()
    .locator(`[id="${await control.getAttribute('aria-describedby')}"]`)
    .textContent();
}

test('the answer is under the button, and follows the order to its last fill', async () => {
  const { id, page } = await openDesk([sell('a', 200, 20.1)]);
  const answer = ticketOf(page).getByRole('status');
  await sendOrder(page, { Quantity: '500', Price: '20.15' });
  await shows(answer, /^Partly filled: 200 at 20\.10, 300 openw1 buy 500 at 20\.15$/);
  const [send, said] = [await button(page, 'Send buy order').boundingBox(), await answer.boundingBox()];
  expect(said.y - (send.y + send.height)).toBeGreaterThanOrEqual(0);
  expect(said.y - (send.y + send.height)).toBeLessThan(20);

  await sandbox.client.sendSteps(id, [sell('b', 300, 20.15)]);
  await shows(answer, /^Filled: 500 at 20\.10 to 20\.15w1/);
});

test('a wrong value is answered at its field, in the form, and nothing is sent', async () => {
  const { page, requests } = await openDesk();
  const ticket = ticketOf(page);
  await sendOrder(page, { Quantity: '', Price: 'cheap' });
  expect(await faultAt(ticket, 'Price')).toBe('Enter a price such as 10.05.');
  expect(await faultAt(ticket, 'Quantity')).toBe('Enter a whole number of shares.');
  expect(await findings(page)).toEqual([]);

  // A fault among the folded attributes unfolds them.
  await page.getByText('Attributes').click();
  await fill(ticket, { 'Expires at': 'teatime' });
  await page.getByText('Attributes').click();
  await sendOrder(page, { Quantity: '100', Price: '20' });
  expect(await faultAt(ticket, 'Expires at')).toBe('Enter a time of day such as 15:30:00.');
  expect(await page.evaluate('document.activeElement.name')).toBe('expires');
  expect(await ticket.getByRole('alert').count()).toBe(1);

  await button(region(page, 'Trading desk'), 'Market').click();
  const bands = page.getByRole('form', { name: 'Price Bands' });
  await fill(bands, { 'Lower band': '22', 'Upper band': 'high' });
  await button(bands, 'Set bands').click();
  expect(await faultAt(bands, 'Upper band')).toMatch(/^Enter a price from 0\.0001 to /);
  await fill(bands, { 'Upper band': '18' });
  await button(bands, 'Set bands').click();
  await shows(bands.getByRole('alert'), /^Lower band must be below Upper band\.$/);
  expect(requests.filter((url) => url.endsWith('/steps'))).toEqual([]);
});

test("lists my orders and fills, not another firm's, and cancels an open one", async () => {
  const { page } = await openDesk([sell('theirs', 100, 20.1)]);
  const mine = region(page, 'My orders and fills');
  await shows(mine, 'No orders yet');
  await sendOrder(page, { Price: '20.10' });
  await shows(ticketOf(page).getByRole('status'), 'Filled');
  await sendOrder(page, { Price: '19.50' });
  await button(mine, 'Cancel w2').click();
  await shows(mine.getByRole('listitem'), 'Cancelled');
  expect(await mine.getByRole('listitem').allTextContents()).toEqual([
    'w2 buy 100 at 19.50Cancelled',
    'w1 buy 100 at 20.10Filled: 100 at 20.10',
  ]);
  await button(mine, 'Fills').click();
  await shows(mine.getByRole('listitem'), /^Bought 100 at 20\.10 10:00:00 w1$/);
  await mine.getByLabel('Firm').selectOption('CRWD');
  await shows(mine.getByRole('listitem'), /^Sold 100 at 20\.10 10:00:00 theirs$/);
  expect(await findings(page)).toEqual([]);
});
