import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packReport } from '../../console/report/pack.ts';
import { runScenario } from '../../shared/scenario/library.ts';
import { fixClient } from '../support/fix.ts';
import { startGateway } from '../support/wire.ts';
import { button, downloadReport, findings, PHONE, region, shows } from './page.ts';
import { KEY } from './serve.ts';
import { scenario, useConsole } from './setup.ts';

const sandbox = useConsole();
const MARKUP = '</script><img src=x onerror=alert(1)>';
const ORDER = { firm: 'TEST', id: 'FIX:a' };

function message(direction, name, more = {}) {
  const when = { at: '2026-03-02T14:30:01.250Z', date: '2017-11-20', time: '10:00:00.000000000' };
  return { direction, name, ...when, protocol: 'fix', login: 'FIX', raw: '', fields: {}, ...more };
}

async function reportWith(messages, droppedMessages, options) {
  const symbols = { ZVZZT: { previousClose: 20 }, ZWZZT: { previousClose: 20 } };
  const steps = [{ symbol: 'ZWZZT', order: { id: ORDER.id, side: 'buy', qty: 100, price: 19.5, tag: 't' } }];
  const run = { ...runScenario(scenario('Wire', steps, { symbols })), messages, droppedMessages };
  const file = join(sandbox.folder, `${messages.length}.html`);
  writeFileSync(
    file,
    (await packReport([run], async () => readFileSync('dist/console/report.html', 'utf8'))).join(''),
  );
  const { page } = await sandbox.open(pathToFileURL(file).href, options);
  await button(page, /^Messages/).click();
  return { page, rows: page.getByRole('listbox', { name: 'Messages' }).getByRole('option') };
}

test("a report lists every message but heartbeats, and shows an order's among its events, as text", async () => {
  const entry = { order: ORDER, raw: `35=D\x0158=${MARKUP}\x01`, fields: { ClOrdID: 'a', [MARKUP]: MARKUP } };
  const { page, rows } = await reportWith(
    [
      message('in', 'Logon', { login: MARKUP }),
      message('out', 'Heartbeat'),
      message('out', 'Reject', { fields: { Text: 'Required tag missing' } }),
      message('in', 'New Order Single', entry),
      message('out', 'Execution Report', { order: ORDER }),
    ],
    0,
  );
  await shows(rows, /^10:00:00\.000← outReject Required tag missing +FIX 4\.2 FIX14:30:01\.250Z$/);
  expect(await rows.count()).toBe(4);
  await page.getByLabel('Heartbeats').check();
  await shows(rows, 'Heartbeat');
  await page.getByLabel('Session').selectOption(`FIX 4.2 ${MARKUP}`);
  await rows.nth(1).waitFor({ state: 'detached' });
  await shows(rows, 'Logon');
  await page.getByLabel('Session').selectOption('All sessions');

  await rows.filter({ hasText: 'New Order Single' }).click();
  const details = region(page, 'Details');
  await shows(details, /Market time 10:00:00, real time 2026-03-02T14:30:01\.250Z.*ClOrdIDa/);
  expect(await findings(page)).toEqual([]);

  // The order is in another symbol than the one shown.
  await button(details, 'Story of FIX:a').click();
  await shows(
    details.getByRole('list'),
    /in New Order Single.*14:30:01\.250Z.*accepted.*posted.*out Execution Report/,
  );
  await button(details, /New Order Single/).click();
  expect(await details.getByRole('definition').allTextContents()).toEqual(['a', MARKUP]);
  expect(await details.locator('.raw').textContent()).toBe(`35=D|58=${MARKUP}|`);
  expect(await page.locator('#app img').count()).toBe(0);
  expect(await findings(page)).toEqual([]);
});

test('of 100,000 messages only those in view are in the page, which says how many were dropped', async () => {
  const many = Array.from({ length: 100_000 }, (_, index) => message('out', `Message ${index + 1}`));
  const { page, rows } = await reportWith(many, 1_234, { viewport: PHONE });
  await shows(region(page, 'Messages'), 'dropped 1,234 messages');
  await shows(rows, 'Message 100000 ');
  expect(await rows.count()).toBeLessThan(30);
  await page.getByRole('listbox', { name: 'Messages' }).press('Home');
  await shows(rows, 'Message 1 ');
  await shows(region(page, 'Details').getByRole('heading'), 'Message 1 ');
  expect(await findings(page)).toEqual([]);
});

test("a live run says how to connect, shows a FIX client's messages as they come, and keeps them in its report", async () => {
  const { id } = await sandbox.client.createRun(scenario('Client', [{ at: '10:00:00' }]), { speed: 0 });
  const { page } = await sandbox.signedIn(`#/runs/${id}`, {
    permissions: ['clipboard-read', 'clipboard-write'],
  });
  const desk = region(page, 'Trading desk');
  await button(desk, 'Connect').click();
  await button(desk, 'Copy the command').click();
  await shows(desk.getByRole('status'), 'Copied.');
  expect(await page.evaluate('navigator.clipboard.readText()')).toContain(
    `tickyard gateway --url ${sandbox.server.url} --run ${id} --fix `,
  );
  expect(await page.locator('#app').innerHTML()).not.toContain(KEY);

  const address = { url: sandbox.server.url, key: KEY, run: id, data: join(sandbox.folder, 'gateway') };
  const gateway = await startGateway(address, ['--fix', '0']);
  const STORY =
    /in New Order Single.*accepted.*posted.*out Execution Report \(New\).*in Order Cancel Request.*cancelled.*out Execution Report \(Canceled\)/;
  try {
    await shows(desk, `FIX 4.2127.0.0.1:${gateway.ports.fix}SenderCompID: FIX`);
    const client = await fixClient(gateway.ports.fix);
    await client.logon();
    client.order({ 11: 'a', 44: '19.50' });
    await client.next();
    await button(page, /^FIX:a buy 100 at 19\.50/).click();
    client.cancel({ 11: 'b', 41: 'a' });
    await shows(region(page, 'Details').getByRole('list'), STORY);
    expect(await findings(page)).toEqual([]);
    await sandbox.client.stopRun(id);
    await button(page, /^Messages/).click();
    await shows(page.getByRole('listbox', { name: 'Messages' }), 'Logout');
  } finally {
    await gateway.stop();
  }

  const report = (await sandbox.open(pathToFileURL(await downloadReport(page, sandbox.folder)).href)).page;
  await report.getByRole('option', { name: /accepted/ }).click();
  await shows(region(report, 'Details').getByRole('list'), STORY);
});
