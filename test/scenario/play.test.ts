import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { isEvent, loadScenario, runScenario, streamScenario } from '../../shared/index.ts';
import { scratchFolder } from '../support/cli.ts';
import { seeded } from '../support/random.ts';
import { refusal, TWO_SYMBOLS, withSteps } from './support.ts';

const folder = scratchFolder();
const verdicts = (...args) => runScenario(withSteps(...args)).expectations.map(({ passed }) => passed);

test('an expectation sees only what came since the last one for its symbol', () => {
  const accepted = 'expect: { events: [{ type: accepted }] }';
  const steps = ['{ symbol: ZVZZT, order: { id: a, side: buy, qty: 100, price: 20 } }'];
  for (const symbol of ['ZXZZT', 'ZVZZT', 'ZVZZT']) steps.push(`{ symbol: ${symbol}, ${accepted} }`);
  expect(verdicts(steps, TWO_SYMBOLS)).toEqual([false, true, false]);
});

test("a deadline at a step's own time fires before the step", () => {
  const open = (at) => `{ at: "${at}", expect: { events: [{ type: session, session: market }] } }`;
  expect(verdicts([open('09:29:59.999999999'), open('09:30:00')])).toEqual([false, true]);
});

test("every symbol is played up to the last step's time", () => {
  const { events } = runScenario(
    withSteps(['{ at: "16:00", symbol: ZVZZT, print: { price: 20 } }'], TWO_SYMBOLS),
  );
  const closes = events.filter(({ session }) => session === 'post-market');
  expect(closes.map(({ symbol }) => symbol)).toEqual(['ZVZZT', 'ZXZZT']);
});

test('symbols are merged by date, time, symbol and seq, and each has the events that it would have alone', () => {
  const random = seeded(3);
  const symbols = ['C', 'A', 'B'];
  const steps = Array.from({ length: 6000 }, (_, n) => {
    const at = random.pick([undefined, undefined, '+1s', '+7s']);
    if (n === 3000) return { nextDay: {} };
    if (n === 3001) return { at: '09:00' };
    if (n % 1000 === 500) return { at, symbol: random.pick(symbols), pause: 'up' };
    const order = {
      id: n,
      side: random.pick(['buy', 'sell']),
      qty: 100,
      price: `20.0${random.between(0, 9)}`,
    };
    return { at, symbol: random.pick(symbols), order };
  });
  const play = (names) =>
    runScenario({
      date: '2017-11-20',
      symbols: Object.fromEntries(names.map((name) => [name, { previousClose: 20 }])),
      steps: steps.map((step) => (!step.symbol || names.includes(step.symbol) ? step : { at: step.at })),
    }).events;
  const key = ({ date, time, symbol, seq }) => `${date} ${time} ${symbol} ${String(seq).padStart(9)}`;
  const alone = symbols.flatMap((symbol) => play([symbol])).sort((a, b) => (key(a) < key(b) ? -1 : 1));
  expect(alone.length).toBeGreaterThan(12_000);
  expect(JSON.stringify(play(symbols)) === JSON.stringify(alone)).toBe(true);
});

describe('the library', () => {
  const text = `name: One\n${withSteps(['order: { id: a, side: buy, qty: 100, price: 20 }', 'expect: { order: { id: a, open: 99 } }'])}`;
  const file = join(folder, 'one.yaml');
  writeFileSync(file, text);

  test('takes text, bytes, a path, a URL or a loaded scenario', () => {
    const result = runScenario(text);
    expect(result).toMatchObject({ name: 'One', passed: false, expectations: [{ step: 2, line: 7 }] });
    for (const source of [Buffer.from(text), file, pathToFileURL(file), loadScenario(file)])
      expect(runScenario(source)).toEqual(result);
  });

  test('streams the same events, with each result after those that it saw', () => {
    const played = [...streamScenario(text)];
    expect(played.filter(isEvent)).toEqual(runScenario(text).events);
    expect(played.at(-1)).toMatchObject({ passed: false, seq: played.length - 1 });
  });

  test('refuses bad input before it streams', () => {
    expect(refusal(() => streamScenario(join(folder, 'absent.yaml')))).toMatch(/absent\.yaml: no such file$/);
    expect(refusal(() => streamScenario(text, { date: '2017-12-25' }))).toContain('Christmas Day');
  });
});
