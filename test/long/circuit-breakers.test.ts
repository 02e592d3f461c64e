// A circuit breaker over 500 symbols, while processes crash, writes are throttled and messages come twice.
import { firstDifference, local, ofType, order } from '../sandbox/support.ts';
import { World } from '../simulation/world.ts';
import { seeded } from '../support/random.ts';

const SYMBOLS = Array.from({ length: 500 }, (_, n) =>
  ['Z', ...[676, 26, 1].map((place) => String.fromCharCode(65 + (Math.floor(n / place) % 26)))].join(''),
);
const BREAKER = { circuitBreaker: { level: 1 } };

function market(date, steps) {
  const symbols = Object.fromEntries(SYMBOLS.map((symbol) => [symbol, { previousClose: 20 }]));
  return JSON.stringify({ name: 'The whole market', date, symbols, steps });
}

const pair = (symbol, price) => ['buy', 'sell'].map((side) => ({ symbol, ...order(side, side, 100, price) }));

/** The test's body gets a client whose calls are tried until they are answered. */
async function underFaults(seed, body) {
  const world = new World({ seed, faults: 0.002, limits: { requestsPerMinute: 1e9 } });
  const client = await world.client('TEST');
  const call = (name, ...args) => world.surely(() => client[name](...args));
  const allEvents = async (id) => {
    const events = [];
    for (let page; !page?.ended;) {
      page = await call('events', id, { cursor: page?.cursor, wait: 20 });
      for (const event of page.events) events.push(event);
    }
    return events;
  };
  await world.time.run(body(world, call, allEvents));
  await world.time.run(world.time.pass(3_600_000));
  expect(world.errors).toEqual([]);
  expect(Object.keys(world.injected)).toEqual(
    expect.arrayContaining(['crash before a write', 'crash after a write', 'two matchers', 'redelivery']),
  );
  const running = [...world.started].filter(
    ([name, start]) => 'auction' in start && !world.finished.has(name),
  );
  expect(running).toEqual([]);
}

/** Each symbol has one circuit breaker, all at one time. */
function timeOfBreaker(events) {
  const breakers = ofType(events, 'circuitBreaker');
  expect(breakers.map(({ symbol }) => symbol).sort()).toEqual(SYMBOLS);
  expect(new Set(breakers.map(({ time }) => time)).size).toBe(1);
  return breakers[0].time;
}

it('plays a scripted one as a laptop does, and reopens every symbol', () =>
  underFaults(1, async (world, call, allEvents) => {
    // The lower collar is 19.00 until 10:15, and then 18.00.
    const orders = SYMBOLS.flatMap((symbol, n) => pair(symbol, n % 5 ? 19.5 : 18.5));
    const text = market('2024-03-05', [{ at: '10:00:00', ...BREAKER }, ...orders, { at: '10:21:00' }]);
    const { id } = await call('createRun', world.zipped(text), { idempotencyKey: 'run' });
    const events = await allEvents(id);
    expect(timeOfBreaker(events)).toBe('10:00:00.000000000');
    expect(ofType(events, 'cross').map(({ time, price }) => `${time.slice(0, 8)} ${price}`)).toEqual([
      ...Array(400).fill('10:15:00 19.50'),
      ...Array(100).fill('10:20:00 18.50'),
    ]);
    expect(firstDifference(events, local(text).events)).toBe(-1);
  }));

it.each([0, 1, 600, 'max'])('gives one that is sent in to every symbol at one time, at speed %s', (speed) => {
  const seed = 2 + Number(speed) || 1_000;
  return underFaults(seed, async (world, call, allEvents) => {
    const random = seeded(seed);
    const text = market('2017-11-21', [{ at: '10:00:00' }]);
    const { id } = await call('createRun', world.zipped(text), { speed, idempotencyKey: 'run' });
    const { ready } = world.queue;
    world.queue.ready = () => world.time.sleep(random.between(0, 300)).then(ready);
    // A matcher that has read the run is slow to read its book, and so runs on past the clock's stop.
    const list = world.store.list.bind(world.store);
    world.store.list = (partition, range) =>
      partition.startsWith('journal/') && random.chance(0.05)
        ? world.time.sleep(random.between(0, 500)).then(() => list(partition, range))
        : list(partition, range);
    const send = (idempotencyKey, steps) => call('sendSteps', id, steps, { idempotencyKey });
    const buys = (name) => SYMBOLS.map((symbol) => ({ symbol, ...order(name, 'buy', 100, 19) }));

    await send('before', buys('before'));
    await world.time.pass(200);
    await Promise.all([
      send('breaker', [BREAKER]),
      send('during', buys('during')),
      send('breaker', [BREAKER]),
    ]);
    await send('after', buys('after'));
    await call('stopRun', id);
    world.store.list = list;
    const replay = local(await call('exportScenario', id));
    const events = await allEvents(id);

    timeOfBreaker(events);
    expect(ofType(events, 'rejected')).toEqual([]);
    const sequences = new Map(SYMBOLS.map((symbol) => [symbol, []]));
    for (const { symbol, id = 'breaker' } of ofType(events, 'accepted', 'circuitBreaker'))
      if (id !== 'during') sequences.get(symbol).push(id);
    expect([...new Set([...sequences.values()].map(String))]).toEqual(['before,breaker,after']);
    expect(firstDifference(events, replay.events)).toBe(-1);
  });
});
