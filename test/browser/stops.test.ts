import { field, fill, sendOrder, ticketOf } from './desk.ts';
import { button, findings, region, shows } from './page.ts';
import { scenario, useConsole } from './setup.ts';

const sandbox = useConsole();
const order = (id, side, price, more) => ({ order: { id, side, qty: 100, price, ...more } });
const strip = (page) => page.locator('.strip');

async function openRun(steps, more) {
  const run = scenario('Stops', steps, { date: '2025-09-15', ...more });
  const { id } = await sandbox.client.createRun(run, { speed: 0 });
  return { id, ...(await sandbox.signedIn(`#/runs/${id}`)) };
}

test('the owner halts every symbol with a circuit breaker', async () => {
  const symbols = { ZVZZT: { previousClose: 20 }, ZXZZT: { previousClose: 40 } };
  const { page } = await openRun([{ at: '10:00' }], { symbols });
  await button(region(page, 'Trading desk'), 'Market').click();
  const form = page.getByRole('form', { name: 'Market-wide circuit breaker' });
  await fill(form, { Level: '2' });
  await button(form, 'Halt every symbol').click();
  await shows(form.getByRole('status'), 'circuit breaker, Level 2');
  await shows(strip(page), /Circuit breaker, Level 2 Initial Display Only Period.*19\.00 – 21\.00/);
  await button(page, 'ZXZZT').click();
  await shows(strip(page), /Circuit breaker, Level 2.*38\.00 – 42\.00/);
  expect(await findings(page)).toEqual([]);

  await button(form, 'Halt every symbol').click();
  await shows(form.getByRole('status'), 'Rejected: the market has already fallen this far today');
});

test('the owner takes an IPO from its halt to its cross', async () => {
  const steps = [order('b', 'buy', 22), order('s', 'sell', 22)];
  const { id, page } = await openRun(steps, { symbols: { ZVZZT: { ipoPrice: 20 } } });
  await button(region(page, 'Trading desk'), 'Market').click();
  await button(page, 'Resume').click();
  await shows(region(page, 'Details'), 'It quotes until 10:10:00');
  await sandbox.client.moveClock(id, { by: '10m' });
  await shows(strip(page), 'IPO Pre-Launch Period');

  const form = page.getByRole('form', { name: 'IPO' });
  await fill(form, { 'Expected Price': '21.75', 'Band above': '0.10' });
  await button(form, 'Launch').click();
  await shows(form.getByRole('status'), "outside the underwriter's price bands");
  await fill(form, { 'Band above': '0.25' });
  await button(form, 'Launch').click();
  await shows(form.getByRole('status'), 'IPO Cross, 100 at 22.00');
});

test('the ticket corrects a locked-in order, and sends one for the Extended Trading Close', async () => {
  const onClose = { type: 'on-close' };
  const steps = [
    { at: '15:49', ...order('b', 'buy', 20, onClose) },
    order('s', 'sell', 20, onClose),
    order('slip', 'buy', 19, onClose),
  ];
  const { id, page } = await openRun(steps);
  await sandbox.client.moveClock(id, { to: '15:51:00' });
  await button(region(page, 'Book'), /^slip/).click();
  const form = page.getByRole('form', { name: 'Change the chosen order' });
  await fill(form, { 'New total': '50' });
  await button(form, 'Replace').click();
  await shows(form.getByRole('status'), 'Rejected: the order is locked into a cross');
  await field(form, 'Corrects an error').check();
  await button(form, 'Cancel order').click();
  await shows(form.getByRole('status'), /^Cancelled/);

  await sandbox.client.moveClock(id, { to: '16:01:00' });
  await sendOrder(page, { Type: 'extended-trading-close' });
  await shows(ticketOf(page).getByRole('status'), /^Open/);
  await shows(region(page, 'Book'), /Held for the Extended Trading Close.*100 buy at the close/);
});

test('a run names its rulebook, warns of the Pilot, and says what an event assumes', async () => {
  const symbols = { ZVZZT: { previousClose: 20, group: 'G1' } };
  const { page } = await openRun([order('b', 'buy', 25), { pause: 'up' }], { symbols, rules: '2099-01-01' });
  await shows(page.getByRole('group', { name: 'Warnings' }), 'ended on 2018-09-28');
  await shows(region(page, 'Events').locator('.row'), /repriced.*assumed/);
  await button(strip(page), /^Rules of 2099-01-01, as amended/).click();
  await shows(page.getByRole('group', { name: 'Rules' }), /later than the last edition.*held at a band/);
  expect(await findings(page)).toEqual([]);
});
