import { sendOrder } from './desk.ts';
import { button, findings, PHONE, region, shows, writeScenario } from './page.ts';
import { scenario, useConsole } from './setup.ts';

const sandbox = useConsole();
const PAUSE = [
  { at: '10:00:00', bands: { lower: 19, upper: 21 } },
  { pause: 'down' },
  { order: { id: 'seller', side: 'sell', qty: 500 } },
];
const clockOf = (page) => page.locator('.strip .clock');

async function launch(steps, clock, options) {
  const opened = await sandbox.signedIn('#/scenarios/new', options);
  await writeScenario(opened.page, JSON.stringify(scenario('Clock', steps)));
  await opened.page.getByRole('combobox', { name: 'Clock' }).selectOption(clock);
  await button(opened.page, 'Run live').click();
  await region(opened.page, 'Clock').waitFor();
  return { ...opened, id: /runs\/(\w+)/.exec(opened.page.url())[1] };
}

test('a standing clock is stepped, skipped to a deadline, started, sped up and stopped', async () => {
  const { page, id } = await launch(PAUSE, 'Standing');
  const bar = region(page, 'Clock');
  await shows(bar.getByRole('status'), 'The clock stands.');
  await shows(page.locator('.strip'), /10:00:00StatePaused Initial Display Only Period.*5:00 left/);
  await button(bar, '+15s').click();
  await shows(page.locator('.strip'), /10:00:15.*4:45 left/);
  await button(bar, 'Next deadline').click();
  await shows(page.locator('.strip'), /10:05:00StatePaused Extended Display Only Period.*5:00 left/);
  expect(await findings(page)).toEqual([]);

  await bar.getByLabel('Speed').selectOption('10');
  await button(bar, 'Start clock').click();
  await shows(bar.getByRole('status'), 'The clock runs at 10× real time.');
  await clockOf(page).filter({ hasNotText: '10:05:00' }).waitFor();
  await bar.getByLabel('Speed').selectOption('5');
  await shows(bar.getByRole('status'), 'The clock runs at 5× real time.');
  await button(bar, 'Stop clock').click();
  await shows(bar.getByRole('status'), 'The clock stands.');
  const { clock, speed } = await sandbox.client.getRun(id);
  expect(speed).toBe(0);
  await shows(clockOf(page), clock.time.slice(0, 8));
});

test('a prompt says what to do, what is awaited and the time left, and holds the clock until it is met', async () => {
  const say = 'Buy <b>500</b> at 18.50';
  const wait = { at: '10:01:00', await: { say, within: '1h', events: [{ type: 'accepted', side: 'buy' }] } };
  const last = { at: '10:05:00', expect: { events: [{ type: 'cross', qty: 500 }] } };
  const { page } = await launch([...PAUSE, wait, last], 'Max', { viewport: PHONE });
  const bar = region(page, 'Clock');
  await shows(bar.getByRole('status'), `${say} The clock waits for { type: accepted, side: buy }`);
  await shows(bar.getByRole('timer'), /^(60|5\d):\d\d$/);
  await shows(clockOf(page), /^10:01:00$/);
  await shows(page.locator('.run-head'), /Incomplete0 held, 0 failed, 2 not yet reached/);
  expect(await button(bar, '+1m').isDisabled()).toBe(true);
  expect(await findings(page)).toEqual([]);

  await sendOrder(page, { Quantity: '500', Price: '18.50' });
  await shows(page.locator('.run-head'), /Passed2 held, 0 failed/);
  expect(await bar.getByRole('timer').count()).toBe(0);
});
