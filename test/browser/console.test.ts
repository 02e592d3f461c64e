import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { button, enterKey, findings, PHONE, region, shows, writeScenario } from './page.ts';
import { KEY } from './serve.ts';
import { scenario, useConsole } from './setup.ts';
import { playOneExtension } from './smoke.ts';

const sandbox = useConsole();
const status = (page) => region(page, 'Editor').getByRole('status');

test('refuses a wrong key, takes the right one, and keeps it until sign-out', async () => {
  const { page, errors } = await sandbox.open(`${sandbox.server.url}/#/runs`);
  await enterKey(page, 'not-the-key-of-any-firm-here');
  await shows(page.getByRole('alert'), /key/);
  expect(errors.splice(0)).toEqual([expect.stringContaining('401')]);
  expect(await findings(page)).toEqual([]);

  await enterKey(page, ` ${KEY} `);
  await shows(page.getByRole('main'), 'No runs yet');
  await page.reload();
  await shows(page.getByRole('banner'), 'Firm TEST');
  await button(page, 'Sign out').click();
  await page.reload();
  await shows(page.getByRole('heading'), "Enter your firm's key");
});

test('runs a library scenario, and shows its collars, its book and its cross', async () => {
  const { page } = await sandbox.open(sandbox.server.url);
  await playOneExtension(page, KEY);

  await button(page, /Initial/).click();
  await shows(page.locator('.strip'), /Initial Display Only Period.*18\.05 – 21\.00/);
  await shows(region(page, 'Details'), 'The indicative price, 17.50, is below the lower collar, 18.05.');
  expect(await region(page, 'Book').getByRole('rowheader').allTextContents()).toEqual([
    '21.00',
    '18.05',
    '17.80',
    '17.50',
  ]);
  expect(await findings(page)).toEqual([]);

  await button(page, 's2: 700 displayed at 17.50').click();
  const story = region(page, 'Details');
  await shows(story.getByRole('heading'), 's1 → s2');
  await shows(story.getByRole('listitem'), /replaced s1 by s2.*back of the queue.*4756\(a\)\(3\)/);
  await button(story, /600 at 17\.80, b3 buys from s2/).click();
  await shows(page.locator('.strip'), '10:10:20');

  await page.waitForURL(/seq=\d+/);
  await button(page, 'First event').click();
  await page.waitForURL(/seq=1$/);
  await page.reload();
  await shows(page.locator('.strip'), '04:00:00');

  await page.getByRole('link', { name: 'Runs' }).click();
  await shows(page.getByRole('row'), /Passed.*needs one extension.*ZVZZT/);
  expect(await findings(page)).toEqual([]);
});

test('marks an error in the editor, and completes the key that fixes it', async () => {
  const { page } = await sandbox.signedIn('#/scenarios/new');
  await writeScenario(
    page,
    'date: 2017-11-20\nsymbols: { ZVZZT: { previousClose: 20 } }\nsteps:\n  - order: { id: a, side: buy, qty: 100, prcie: 19.50 }\n',
  );
  await shows(status(page), /line 4: .*"prcie".*"price"/);
  await shows(page.locator('.cm-lintRange-error'), /^prcie$/);
  expect(await findings(page)).toEqual([]);

  // Run goes to the fault, and selects it.
  await button(page, 'Run').click();
  await page.keyboard.type('pri');
  await page.locator('.cm-tooltip-autocomplete').getByRole('option', { name: 'price' }).click();
  await shows(status(page), 'Ready to run');
  await page.reload();
  await page.getByRole('textbox', { name: 'Scenario' }).press('ControlOrMeta+Enter');
  await button(page, 'a: 100 displayed at 19.50').waitFor();
});

test("lists and marks all of a scenario's faults, and goes to the one that is chosen", async () => {
  const { page } = await sandbox.signedIn('#/scenarios/new');
  const steps = '  - order: { id: a, side: buy, qty: 100, prcie: 19.50 }\n  - pause: sideways\n';
  await writeScenario(page, `date: 2017-11-20\nsymbols: { ZVZZT: { previousClose: 20 } }\nsteps:\n${steps}`);
  await shows(status(page), /line 4: .*"prcie".*line 5: .*"sideways"/);
  await page.locator('.cm-lintRange-error').nth(1).waitFor();
  await button(status(page), /line 5/).click();
  await shows(page.locator('.cm-activeLine'), 'pause: sideways');
  expect(await findings(page)).toEqual([]);
});

test('opens a file as Windows saves it, and says why the sandbox refuses a run', async () => {
  const file = join(sandbox.folder, 'notepad.yaml');
  writeFileSync(file, '\ufeffdate: 2017-11-21\r\nsymbols:\r\n  ZWZZT: { previousClose: 5 }\r\n', 'utf16le');
  const { page, errors } = await sandbox.signedIn();
  await page.getByLabel('Open file').setInputFiles(file);
  await shows(status(page), 'Ready to run: ZWZZT on 2017-11-21');
  await page.getByLabel('Guests').fill('no/such/firm');
  await button(page, 'Run live').click();
  await shows(page.getByRole('alert'), /guest/);
  expect(errors.splice(0)).toEqual([expect.stringContaining('400')]);
});

test('shows names full of markup as text, under a policy that bars inline code', async () => {
  const markup = '<img src=x onerror=alert(1)></script><b>&amp;"\'';
  const { id } = await sandbox.client.createRun(
    scenario(markup, [
      { quote: { venue: markup, bid: 19.9 } },
      { order: { id: markup, side: 'buy', qty: 100, price: 19.95 } },
      { order: { id: '__proto__', side: 'buy', qty: 100, price: 19.95 } },
      { halt: { reason: markup } },
    ]),
  );
  const { page } = await sandbox.signedIn('#/runs');
  await page.getByRole('link', { name: markup }).click();
  await page.waitForURL(`**/runs/${id}`);
  await button(page, `${markup}: 100 displayed at 19.95`).click();
  await button(page, '__proto__: 100 displayed at 19.95').waitFor();
  expect(await page.getByRole('heading', { level: 1 }).textContent()).toBe(markup);
  await shows(region(page, 'Details').getByRole('heading'), markup);
  await shows(region(page, 'Moment'), `halted, ${markup}`);
  expect(await page.locator('#app img').count()).toBe(0);

  const policy = (await fetch(sandbox.server.url)).headers.get('content-security-policy');
  expect(policy).toMatch(/^default-src 'none'; script-src 'sha256-[^' ]+'; style-src 'sha256-[^' ]+';/);
  expect(policy).not.toContain('unsafe');
});

test('says so when a run does not exist', async () => {
  const { page, errors } = await sandbox.signedIn('#/runs/no-such-run');
  await shows(page.getByRole('alert'), /run/);
  expect(errors.splice(0)).toEqual([expect.stringContaining('404')]);
});

test('works on a phone, under a path prefix with no trailing slash', async () => {
  const stage = createServer((incoming, answer) => {
    const path = /^\/api\/stage(\/.*)?$/.exec(incoming.url);
    if (!path) return answer.writeHead(403).end();
    const { method, headers } = incoming;
    const relay = (reply) => reply.pipe(answer.writeHead(reply.statusCode, reply.headers));
    incoming.pipe(request(sandbox.server.url + (path[1] ?? '/'), { method, headers, agent: false }, relay));
  });
  await once(stage.listen(0, '127.0.0.1'), 'listening');
  try {
    const { page } = await sandbox.open(`http://127.0.0.1:${stage.address().port}/api/stage`, {
      viewport: PHONE,
    });
    await playOneExtension(page, KEY);
    await button(page, /Extended/).click();
    expect(await findings(page)).toEqual([]);
  } finally {
    stage.close().closeAllConnections();
  }
});
