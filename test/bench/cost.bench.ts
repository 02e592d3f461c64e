// What a hosted sandbox costs: the requests that the real API and matcher make, counted in virtual time, at list
// prices. docs/operators/cost.md gives the results, and says what is assumed.
import { MEMORY_MB } from '../../infra/sizes.ts';
import { World } from '../simulation/world.ts';
import { seeded } from '../support/random.ts';
import { figure } from './figure.ts';

/** Dollars each, in us-east-1. */
const PRICES = {
  'API requests': 3.5e-6,
  'Lambda invocations': 0.2e-6,
  'Lambda seconds': (MEMORY_MB / 1024) * 0.0000133334,
  'SQS requests': 0.5e-6,
  'write units': 0.625e-6,
  'read units': 0.125e-6,
  'state transitions': 0.025e-3,
  'log kilobytes': 0.5e-6,
};
/** Not counted but assumed: an invocation's time, a step's time in the API and the matcher, and a log's size. */
const ASSUMED = { invocationSeconds: 0.05, stepSeconds: 0.0002, logKilobytes: 1.2 };
/** With the start and the end. A live period takes two choices and two tasks. */
const TRANSITIONS = { startTimer: 4, startAuction: 4, period: 4 };

const HEAD = { date: '2017-11-21', symbols: { ZVZZT: { previousClose: 100, tier: 1 } } };

/** Runs `work` and counts what it used. `work` gives the number of steps that it sent. */
async function count(work) {
  const world = new World();
  const used = Object.fromEntries(Object.keys(PRICES).map((name) => [name, 0]));
  const after = (target, method, note) => {
    const real = target[method].bind(target);
    target[method] = async (...args) => {
      const began = world.time.now();
      const result = await real(...args);
      note(result, (world.time.now() - began) / 1000);
      return result;
    };
  };
  const invoked = (waited = 0) => {
    used['Lambda invocations']++;
    used['Lambda seconds'] += ASSUMED.invocationSeconds + waited;
    used['log kilobytes'] += ASSUMED.logKilobytes;
  };
  const read = (items) => {
    const bytes = items.reduce(
      (sum, { partition, key, data }) => sum + partition.length + key.length + data.length + 16,
      0,
    );
    used['read units'] += Math.max(1, Math.ceil(bytes / 4096));
  };
  after(world.store, 'get', (item) => read(item ? [item] : []));
  after(world.store, 'list', read);
  after(world, 'transport', (_, waited) => (used['API requests']++, invoked(waited)));
  // A batch is received and deleted.
  after(world, 'consume', () => ((used['SQS requests'] += 2), invoked()));
  const push = world.queue.push.bind(world.queue);
  world.queue.push = (group, body) => {
    used['SQS requests']++;
    if (JSON.parse(body).kind === 'period-end') used['state transitions'] += TRANSITIONS.period;
    push(group, body);
  };
  world.before = (method) => void (used['state transitions'] += TRANSITIONS[method] ?? 0);

  const steps = await world.time.run(world.client('TEST').then((client) => work(world, client)));
  if (world.errors.length > 0) throw world.errors[0];
  used['Lambda seconds'] += steps * ASSUMED.stepSeconds;
  return { ...used, 'write units': world.store.writeUnits };
}

/** Buys and sells around $100.00 with OUCH-sized ids. Many trade, and the rest make a book. */
function orders(length) {
  const random = seeded(1);
  const id = () => Array.from({ length: 14 }, () => random.between(0, 35).toString(36)).join('');
  const price = () => random.between(9_980, 10_020) / 100;
  return Array.from({ length }, () => ({
    order: { id: id(), side: random.pick(['buy', 'sell']), qty: 100, price: price(), port: 'OUCH' },
  }));
}

async function readAll(client, id) {
  for await (const page of client.follow(id)) void page;
}

/** A live run that one reader follows, as the gateway does, while `during` goes on. */
const live = (steps, during, head = {}) =>
  count(async (world, client) => {
    const { id } = await client.createRun(world.zipped(JSON.stringify({ ...HEAD, ...head, steps })), {
      speed: 1,
    });
    const reading = readAll(client, id);
    const sent = await during(world, client, id);
    await client.stopRun(id);
    await reading;
    return sent ?? 0;
  });

function report(name, used, times = 1) {
  const rows = Object.entries(used).map(([what, amount]) => [
    what,
    amount * times,
    amount * times * PRICES[what],
  ]);
  figure(
    name,
    rows.reduce((sum, [, , dollars]) => sum + dollars, 0),
    { unit: 'dollars' },
  );
  for (const [what, amount, dollars] of rows)
    console.log(
      `    ${what.padEnd(20)} ${Math.round(amount).toLocaleString('en-US').padStart(12)}  $${dollars.toFixed(3)}`,
    );
}

const OPEN = [{ at: '10:00:00' }];
const single = await live(OPEN, async (world, client, id) => {
  for (const step of orders(5_000)) {
    await client.sendSteps(id, [step]);
    await world.time.pass(100);
  }
  return 5_000;
});
report('A million orders, one a request at ten a second, with a reader', single, 200);

const scripted = await count(async (world, client) => {
  const { id } = await client.createRun(world.zipped(JSON.stringify({ ...HEAD, steps: orders(50_000) })));
  await readAll(client, id);
  return 50_000;
});
report('A million orders in scenarios of 50,000, with their events read', scripted, 20);

report('An hour of a quiet live run, with a reader', await live(OPEN, (world) => world.time.pass(3_600_000)));

const paused = await count(async (_, client) => {
  const pair = ['buy', 'sell'].map((side) => ({ order: { id: side, side, qty: 100, price: 88 } }));
  const steps = [
    { at: '10:00:00', bands: { lower: 95, upper: 105 } },
    { pause: 'down' },
    ...pair,
    { at: '10:11:00' },
  ];
  await readAll(client, (await client.createRun({ ...HEAD, steps })).id);
  return steps.length;
});
report('A thousand scenarios of a pause with one extension', paused, 1_000);

const TODAY = { date: '2026-03-03' };
const ipo = { ...TODAY, symbols: { ZVZZT: { ipoPrice: 100 } } };
const quoting = [{ at: '10:00:00', resume: {} }, ...orders(100)];
report(
  'An hour of an IPO that is quoting, with a reader',
  await live(quoting, (world) => world.time.pass(3_600_000), ipo),
);

const letters = (n) => [676, 26, 1].map((place) => String.fromCharCode(65 + (Math.floor(n / place) % 26)));
const listed = Array.from({ length: 500 }, (_, n) => [`Z${letters(n).join('')}`, { previousClose: 100 }]);
const halted = await live(
  OPEN,
  async (world, client, id) => {
    await client.sendSteps(id, [{ circuitBreaker: { level: 1 } }]);
    await world.time.pass(16 * 60_000);
  },
  { ...TODAY, symbols: Object.fromEntries(listed) },
);
report('A live circuit breaker in 500 symbols, with a reader', halted);
