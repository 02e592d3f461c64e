// Scrubs a report of the real AAPL hour in Chromium, beside a report of its start, and pages through wire messages.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packReport } from '../../console/report/pack.ts';
import { launchChromium } from '../../scripts/chromium.ts';
import { saveAaplHour } from '../browser/aapl.ts';
import { button, openPage } from '../browser/page.ts';
import { figure, median } from './figure.ts';

const BIN = join(import.meta.dirname, '../../dist/tickyard.js');
const FEW_STEPS = 3_000;

/** Times each move of the scrubber through script, style and layout, and then with the frame that paints it. */
const SCRUB = `(async () => {
  const scrubber = document.querySelector('input[type=range]');
  const frame = () => new Promise(requestAnimationFrame);
  const [work, frames, idle] = [[], [], []];
  for (let count = 0, last = await frame(); count < 30; count++) idle.push(-last + (last = await frame()));
  for (let move = 1; move <= 300; move++) {
    const start = performance.now();
    scrubber.value = Math.round(scrubber.max * (0.1 + 0.9 * ((move * 0.618034) % 1)));
    scrubber.dispatchEvent(new Event('input', { bubbles: true }));
    await new Promise(queueMicrotask);
    const place = document.querySelector('.place').textContent.replaceAll(',', '');
    if (parseInt(place) !== scrubber.valueAsNumber + 1) throw new Error('The page had not caught up.');
    document.body.offsetHeight;
    work.push(performance.now() - start);
    await frame();
    frames.push(performance.now() - start);
  }
  return { work, frames, idle, events: Number(scrubber.max) + 1 };
})()`;

/** Times each page up the list of messages, through script, style and layout. */
const PAGE_UP = `(async () => {
  const list = document.querySelector('.messages .rows');
  const work = [];
  for (let move = 0; move < 100; move++) {
    const start = performance.now();
    list.dispatchEvent(new KeyboardEvent('keydown', { key: 'PageUp' }));
    await new Promise(queueMicrotask);
    document.body.offsetHeight;
    work.push(performance.now() - start);
    await new Promise(requestAnimationFrame);
  }
  if (!document.querySelector('.message-body')) throw new Error('No message was shown.');
  return work;
})()`;

const folder = mkdtempSync(join(tmpdir(), 'tickyard-'));
const browser = await launchChromium();

async function measure(scenario) {
  const report = `${scenario}.html`;
  execFileSync(process.execPath, [BIN, 'run', '-q', scenario, '--report', report], { stdio: 'pipe' });
  const { page, errors } = await openPage(browser, pathToFileURL(report).href);
  await page.locator('canvas').waitFor();
  const opening = await page.evaluate('performance.now()');
  const times = await page.evaluate(SCRUB);
  await page.close();
  if (errors.length > 0) throw new Error(errors.join('\n'));
  return { ...times, opening, bytes: statSync(report).size };
}

async function measureMessages(length) {
  const when = { at: '2026-03-02T14:30:00.000Z', date: '2017-11-20', time: '10:00:00.000000000' };
  const messages = Array.from({ length }, (_, index) => ({
    ...when,
    number: index + 1,
    direction: 'out',
    protocol: 'fix',
    login: 'FIX',
    name: 'Execution Report',
    order: { firm: 'TEST', id: `FIX:${index}` },
    raw: `35=8|11=${index}|`,
    fields: { ClOrdID: index },
  }));
  const report = join(folder, `${length}.html`);
  const emptyPage = async () => readFileSync(join(BIN, '../console/report.html'), 'utf8');
  writeFileSync(
    report,
    (await packReport([{ name: 'Wire', events: [], expectations: [], messages }], emptyPage)).join(''),
  );
  const { page } = await openPage(browser, pathToFileURL(report).href);
  await button(page, /^Messages/).click();
  const work = await page.evaluate(PAGE_UP);
  await page.close();
  return median(work);
}

try {
  const [few, many] = [await measureMessages(2_000), await measureMessages(100_000)];
  figure('A move among 100,000 messages, over one among 2,000', many / few, {
    atMost: 3,
    detail: `${many.toFixed(1)} ms and ${few.toFixed(1)} ms`,
  });

  const [hourFile, startFile] = [join(folder, 'hour.json'), join(folder, 'start.json')];
  saveAaplHour(BIN, hourFile);
  const whole = JSON.parse(readFileSync(hourFile, 'utf8'));
  writeFileSync(startFile, JSON.stringify({ ...whole, steps: whole.steps.slice(0, FEW_STEPS) }));
  const [start, hour] = [await measure(startFile), await measure(hourFile)];

  const p95 = (times) => times.toSorted((a, b) => a - b)[Math.floor(times.length * 0.95)];
  const ms = (time) => `${time.toFixed(1)} ms`;
  figure(
    `A scrub among ${hour.events} events, over one among ${start.events}`,
    median(hour.work) / median(start.work),
    {
      atMost: 3,
      detail: `${ms(median(hour.work))} and ${ms(median(start.work))}; p95 ${ms(p95(hour.work))}`,
    },
  );
  figure(
    "A frame while scrubbing the hour, over an idle page's frame",
    median(hour.frames) / median(hour.idle),
    {
      atMost: 3,
      detail: `${ms(median(hour.frames))}; p95 ${ms(p95(hour.frames))}`,
    },
  );
  figure("Opening the hour's report", hour.opening / 1000, {
    unit: 's',
    detail: `${(hour.bytes / 1e6).toFixed(1)} MB`,
  });
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
