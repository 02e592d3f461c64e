import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Engine } from '../../shared/engine/engine.ts';
import { priceOf } from '../../shared/market/price.ts';
import { clock, MINUTE } from '../../shared/market/time.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { seeded } from '../support/random.ts';
import { scratchFolder, tickyard } from '../support/cli.ts';
import { python } from './python.ts';
import { tool } from './tools.ts';

const folder = scratchFolder();
const SYMBOLS = { ZVZZT: { previousClose: 20, tier: 1 }, ZWZZT: { previousClose: 20, group: 'G3' } };
const KINDS = [
  {},
  { port: 'OUCH' },
  { attributable: true },
  { type: 'non-displayed' },
  { type: 'post-only' },
  { peg: 'primary' },
  { peg: 'midpoint', type: 'non-displayed' },
  { qty: 900, display: 200 },
  { tif: 'ioc' },
];
/** ZVZZT pauses at 11:00, and a market order holds it for one extension. */
const SCRIPT = {
  '09:00': [{ order: { id: 'open-b', side: 'buy', qty: 700, type: 'on-open' } }],
  '11:00': [
    { bands: { lower: 19, upper: 21 } },
    { pause: 'down' },
    { order: { id: 'pressure', side: 'sell', qty: 900_000 } },
  ],
  '11:07': [{ cancel: { id: 'pressure' } }],
  '15:00': [{ order: { id: 'close-s', side: 'sell', qty: 700, type: 'on-close' } }],
};

/** Orders, cancels, replaces and other venues' quotes, each minute from 04:00 to 20:00. */
function wholeDay() {
  const random = seeded(7);
  const price = (low, high) => (20 + random.between(low, high) / 20).toFixed(2);
  const steps = [];
  const entered = [];
  for (let minute = 4 * 60; minute < 20 * 60; minute++) {
    const at = [Math.floor(minute / 60), minute % 60].map((part) => String(part).padStart(2, '0')).join(':');
    steps.push({ at }, ...(SCRIPT[at] ?? []).map((step) => ({ symbol: 'ZVZZT', ...step })));
    for (const symbol of Object.keys(SYMBOLS)) {
      const id = `o${minute}`;
      const side = random.pick(['buy', 'sell']);
      const order = {
        id,
        side,
        qty: 100 * random.between(1, 5),
        price: side === 'buy' ? price(-5, 2) : price(-2, 5),
        ...random.pick(KINDS),
      };
      steps.push({ symbol, order });
      if (!order.port) entered.push({ symbol, id });
      const earlier = random.pick(entered.slice(-12));
      if (random.chance(0.3)) steps.push({ symbol, quote: { bid: price(-4, -1), ask: price(0, 4) } });
      if (earlier && random.chance(0.3))
        steps.push({ symbol: earlier.symbol, cancel: { id: earlier.id, leave: random.pick([0, 100]) } });
      else if (earlier && random.chance(0.2))
        steps.push({
          symbol: earlier.symbol,
          replace: { id: earlier.id, newId: `r${steps.length}`, qty: 600, price: price(-3, 3) },
        });
    }
  }
  return JSON.stringify({ date: '2017-11-20', symbols: SYMBOLS, steps: [...steps, { at: '20:00' }] });
}

/** The engines' displayed books at each of `times`, and the shares that they traded. */
function enginesOn({ securities, date, steps }, times) {
  const books = times.map(() => ({}));
  const volume = {};
  for (const security of securities) {
    const { symbol } = security;
    const engine = new Engine({ security, date }, (event) => {
      if (event.type === 'trade') volume[symbol] = (volume[symbol] ?? 0) + event.qty;
    });
    const commands = steps.filter((step) => step.symbol === symbol).map((step) => step.command);
    times.forEach((time, index) => {
      while (commands[0]?.time <= time) engine.apply(commands.shift());
      engine.apply({ action: 'advance', time });
      const { bids, asks } = engine.market();
      for (const [side, levels] of Object.entries({ B: bids, S: asks }))
        for (const { price, qty } of levels) books[index][`${symbol} ${side} ${priceOf(price)}`] = qty;
    });
  }
  return { books, volume };
}

test("itchfeed reads a whole day with a pause, and its book is the engine's displayed book every minute", () => {
  const [scenarioFile, feedFile] = [join(folder, 'day.json'), join(folder, 'day.itch')];
  const text = wholeDay();
  writeFileSync(scenarioFile, text);
  const run = tickyard(['run', scenarioFile, '--format', 'itch'], { encoding: 'buffer' });
  expect([run.status, run.stderr.toString()]).toEqual([0, '']);
  writeFileSync(feedFile, run.stdout);

  const times = Array.from({ length: 16 * 60 + 1 }, (_, minutes) => clock(4) + minutes * MINUTE);
  const theirs = JSON.parse(
    tool(python(), [join(__dirname, 'itch_book.py'), feedFile, ...times.map(String)], 'itchfeed'),
  );
  const ours = enginesOn(readScenario(text), times);

  expect(theirs.books).toEqual(ours.books);
  expect(theirs.volume).toEqual(ours.volume);
  expect(ours.books.filter((book) => Object.keys(book).length >= 10).length).toBeGreaterThan(800);
  expect(Object.keys(theirs.types).sort().join('')).toBe('ACDEFHIJPQRSUXY');
  expect(theirs.actions.slice(2)).toEqual([
    ['ZVZZT', 'P', 'LUDP'],
    ['ZVZZT', 'T', ''],
  ]);
  expect(theirs.collars).toEqual([
    ['ZVZZT', 190_000, 180_500, 210_000, 0],
    ['ZVZZT', 190_000, 171_000, 210_000, 1],
  ]);
});
