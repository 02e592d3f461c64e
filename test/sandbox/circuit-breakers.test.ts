// Rule 4121 in a live run: a circuit breaker that is sent in reaches every symbol at one time, or none.
import { InjectedFault } from '../simulation/world.ts';
import { eventsNow, eventsToEnd, inWorld, lines, local, market, ofType, order } from './support.ts';
import { refusal, TWO_SYMBOLS } from './support.ts';

const MINUTE = 60_000;
const breaker = (level = 1) => ({ circuitBreaker: { level } });
const buy = (id, symbol = 'ZVZZT') => ({ symbol, ...order(id, 'buy', 100, 19) });
const waitFor = (id) => ({ symbol: 'ZVZZT', await: { events: [{ type: 'accepted', id }] } });
const both = (time) => [`ZVZZT ${time}`, `ZWZZT ${time}`];
const stamps = (events, type = 'circuitBreaker') =>
  ofType(events, type)
    .map(({ symbol, time }) => `${symbol} ${time.replace('.000000000', '')}`)
    .sort();
/** One symbol's orders and circuit breakers. */
const sequence = (events, symbol) =>
  ofType(events, 'accepted', 'circuitBreaker')
    .filter((event) => event.symbol === symbol)
    .map(({ id, level }) => id ?? level);

async function start(world, client, speed, steps = [{ at: '10:00:00' }], more = {}) {
  const { id } = await client.createRun(market(steps, { ...TWO_SYMBOLS, ...more }), { speed });
  await world.time.pass();
  return id;
}

/** Stops the run, and gives its events once its export has given the same. */
async function finish(client, id) {
  await client.stopRun(id);
  const replay = local(await client.exportScenario(id));
  const events = await eventsToEnd(client, id);
  expect(lines(replay.events)).toEqual(lines(events));
  return events;
}

/** ZWZZT's batches take this long to reach a matcher. */
function lagSecond(world, millis) {
  const { consume } = world.queue;
  world.queue.consume = (batch) =>
    world.time.sleep(batch[0].group.endsWith('ZWZZT') ? millis : 0).then(() => consume(batch));
}

/** The next send of the queue reaches only the first symbol, and its process dies. */
function crashInSend(world) {
  const send = world.queue.send.bind(world.queue);
  jest.spyOn(world.queue, 'send').mockImplementationOnce(async (envelopes) => {
    await send(envelopes.slice(0, 1));
    world.restart();
    throw new InjectedFault();
  });
}

it(
  'reopens each symbol by its own machine, one of them after an extension',
  inWorld(async (world, client) => {
    // The lower collar is 20.00 less 5%, 19.00, and then 18.00.
    const pair = (symbol, price) =>
      ['buy', 'sell'].map((side) => ({ symbol, ...order(side, side, 100, price) }));
    const id = await start(world, client, 60, undefined, { date: '2024-03-05' });
    const sent = await client.sendSteps(id, [breaker(), ...pair('ZVZZT', 19.5), ...pair('ZWZZT', 18.5)]);
    expect(sent).toEqual({ steps: 5 });
    await world.time.pass(21_000);
    expect(world.answers).toEqual(['released', 'extended', 'released']);
    expect(ofType(await finish(client, id), 'cross')).toMatchObject([
      { symbol: 'ZVZZT', time: '10:15:00.000000000', price: '19.50', kind: 'halt' },
      { symbol: 'ZWZZT', time: '10:20:00.000000000', price: '18.50', kind: 'halt' },
    ]);
  }),
);

it(
  "keeps a request's order in each symbol, and in the export",
  inWorld(async (world, client) => {
    const id = await start(world, client, 0, undefined, { date: '2024-03-05' });
    lagSecond(world, 1_000);
    const orders = (name) => [buy(name, 'ZWZZT'), buy(name)];
    await client.sendSteps(id, [...orders('a'), breaker(1), ...orders('b'), breaker(2), ...orders('c')]);
    const events = await finish(client, id);
    for (const symbol of ['ZVZZT', 'ZWZZT']) expect(sequence(events, symbol)).toEqual(['a', 1, 'b', 2, 'c']);
  }),
);

it(
  'takes the time of a symbol that ran on as the clock was stopped',
  inWorld(async (world, client) => {
    const id = await start(world, client, 60);
    // The matcher reads the run before the breaker, and the clock two seconds after it.
    const { runs } = world.process('matcher').sandbox;
    const get = runs.get.bind(runs);
    jest
      .spyOn(runs, 'get')
      .mockImplementationOnce((run) => get(run).then((read) => world.time.sleep(2_000).then(() => read)));
    await client.sendSteps(id, [buy('ahead', 'ZWZZT')]);
    await world.time.pass();
    await client.sendSteps(id, [breaker()]);
    const events = await finish(client, id);
    expect(stamps(events)).toEqual(both('10:02:00'));
    expect(sequence(events, 'ZWZZT')).toEqual(['ahead', 1]);
  }),
);

it(
  'stands the clock for a slow symbol, and takes effect once however often it is sent',
  inWorld(async (world, client) => {
    const id = await start(world, client, 1);
    lagSecond(world, 25_000);
    const send = () => client.sendSteps(id, [breaker()], { idempotencyKey: 'k' });
    expect(await refusal(send())).toMatchObject({ status: 503 });
    expect(await client.getRun(id)).toMatchObject({ clock: { time: '10:00:00.000000000' }, settled: false });
    expect(stamps(await eventsNow(world, client, id))).toEqual([]);
    await Promise.all([world.surely(send), world.surely(send)]);
    await world.time.pass(10 * MINUTE);
    await send();
    const events = await eventsNow(world, client, id);
    expect(stamps(events)).toEqual(both('10:00:00'));
    expect(ofType(events, 'rejected')).toEqual([]);
  }),
);

it(
  'is finished by a reader when its sender crashed halfway',
  inWorld(async (world, client) => {
    const id = await start(world, client, 1);
    crashInSend(world);
    expect(await refusal(client.sendSteps(id, [breaker()]))).toMatchObject({ status: 503 });
    await world.time.pass(MINUTE);
    expect(stamps((await client.events(id)).events)).toEqual([]);
    expect(stamps(await eventsNow(world, client, id))).toEqual(both('10:00:00'));
  }),
);

it(
  'reaches the rest unread when a matcher crashes as it tells them the time',
  inWorld(async (world, client) => {
    const id = await start(world, client, 1);
    const sending = client.sendSteps(id, [breaker()]);
    world.before = (method, [item]) => {
      if (method !== 'put' || !item.key.startsWith('progress/')) return;
      world.before = () => {};
      crashInSend(world);
    };
    await sending;
    await world.time.pass();
    for (const symbol of ['ZVZZT', 'ZWZZT']) expect((await client.book(id, symbol)).state).toBe('halted');
  }),
);

it(
  'reaches no symbol if the run is stopped first, and says so',
  inWorld(async (world, client) => {
    const id = await start(world, client, 1);
    lagSecond(world, 3_000);
    const refused = refusal(client.sendSteps(id, [buy('a'), breaker(), buy('b')]));
    await world.time.pass(1_000);
    const events = await finish(client, id);
    expect(await refused).toMatchObject({
      status: 409,
      detail: 'The run has ended (stopped); the circuitBreaker was not applied, nor any step after it.',
    });
    expect([sequence(events, 'ZVZZT'), sequence(events, 'ZWZZT')]).toEqual([['a'], []]);
  }),
);

it(
  'reaches every symbol if the run is stopped straight after its 202',
  inWorld(async (world, client) => {
    const id = await start(world, client, 1);
    lagSecond(world, 3_000);
    await client.sendSteps(id, [breaker()]);
    expect(stamps(await finish(client, id))).toEqual(both('10:00:00'));
  }),
);

it(
  'makes a move of the clock wait its turn',
  inWorld(async (world, client) => {
    const id = await start(world, client, 0);
    lagSecond(world, 1_000);
    const sending = client.sendSteps(id, [breaker()]);
    await world.time.pass();
    expect(await client.moveClock(id, { by: '1m' })).toMatchObject({ clock: { time: '10:01:00.000000000' } });
    await sending;
    expect(stamps(await finish(client, id))).toEqual(both('10:00:00'));
  }),
);

it.each([
  ['before', [buy('a'), breaker()], '10:05:00', ['scripted', 1]],
  ['after', [breaker(), buy('a')], '10:00:00', [1, 'scripted']],
])('finds the clock where it is when an await is met %s it', (_name, steps, time, wanted) =>
  inWorld(async (world, client) => {
    const script = [waitFor('a'), buy('scripted', 'ZWZZT'), { at: '10:05:00' }];
    const id = await start(world, client, 'max', script, { date: '2024-03-05' });
    lagSecond(world, 1_000);
    await client.sendSteps(id, steps);
    const events = await finish(client, id);
    expect(stamps(events)).toEqual(both(time));
    expect(sequence(events, 'ZWZZT')).toEqual(wanted);
  })(),
);

it(
  'ends an await that is met while the clock stands for it only afterwards',
  inWorld(async (world, client) => {
    const id = await start(world, client, 'max', [waitFor('a'), { at: '10:05:00' }]);
    lagSecond(world, 1_000);
    const sending = client.sendSteps(id, [breaker()]);
    await world.time.pass(500);
    await client.sendSteps(id, [buy('a')]);
    await sending;
    expect(stamps(await finish(client, id))).toEqual(both('10:00:00'));
    expect(await client.getRun(id)).toMatchObject({
      verdict: 'passed',
      clock: { time: '10:05:00.000000000' },
    });
  }),
);

it(
  'is left out of the export of a run that a fault ended before every symbol had it',
  inWorld(async (world, client) => {
    const id = await start(world, client, 0);
    lagSecond(world, 1_000);
    await client.sendSteps(id, [breaker()]);
    const { runs } = world.process('matcher').sandbox;
    await runs.fail((await runs.get(id)).setup, 'A fault.', world.time.now());
    expect(stamps(await eventsNow(world, client, id))).toEqual(['ZVZZT 10:00:00']);
    expect(await client.exportScenario(id)).not.toContain('circuitBreaker');
  }),
);

it(
  'halts for a reverse split at the time of its nextDay, though the stock has had no step for hours',
  inWorld(async (world, client) => {
    const id = await start(world, client, 1, [{ at: '19:45:00' }], { date: '2024-03-05' });
    await world.time.pass(7 * MINUTE);
    lagSecond(world, 2_000);
    await client.sendSteps(id, [buy('a', 'ZWZZT'), { symbol: 'ZVZZT', nextDay: { split: '1:10' } }]);
    const halts = ofType(await finish(client, id), 'state').filter(({ note }) => note === 'T1');
    expect(halts[0]).toMatchObject({ symbol: 'ZVZZT', date: '2024-03-05', time: '19:52:00.000000000' });
  }),
);

it(
  "is the owner's to send, as a launch is, and a guest sees it",
  inWorld(async (world, client) => {
    const guest = await world.client('BETA');
    const { id } = await client.createRun(market(), { speed: 0, guests: ['BETA'] });
    for (const step of [breaker(), { launch: {} }])
      expect(await refusal(guest.sendSteps(id, [step]))).toMatchObject({ status: 403 });
    await client.sendSteps(id, [breaker(3)]);
    expect(ofType(await eventsNow(world, guest, id), 'circuitBreaker')).toMatchObject([{ level: 3 }]);
  }),
);
