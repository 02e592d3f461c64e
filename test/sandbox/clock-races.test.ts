// Orders of work that a quick matcher hides: a queue that lags, and a run that is told late of an await's end.
import { eventsNow, eventsToEnd, inWorld, lines, local, market, ofType, order } from './support.ts';
import { PAUSE, refusal, TWO_SYMBOLS } from './support.ts';

const waitFor = (id, symbol = 'ZVZZT') => ({ symbol, await: { events: [{ type: 'accepted', id }] } });
const buy = (id, symbol = 'ZVZZT') => ({ symbol, ...order(id, 'buy', 100, 19) });
const acceptedAt = (events) => ofType(events, 'accepted').map(({ id, time }) => `${id} ${time.slice(0, 8)}`);

/** Each batch takes this long to reach a matcher. */
function lag(world, millis) {
  world.queue.ready = () => world.time.sleep(millis);
}

/** The matcher takes half a second between its commit and telling the run of the next await's end. */
function tellLate(world) {
  const { runs } = world.process('matcher').sandbox;
  const tell = runs.noteAwaits.bind(runs);
  jest
    .spyOn(runs, 'noteAwaits')
    .mockImplementationOnce((...what) => world.time.pass(500).then(() => tell(...what)));
}

it(
  'waits for the symbol in the move after two awaits have ended in one turn',
  inWorld(async (world, client) => {
    const steps = [waitFor('a'), waitFor('b'), { at: '10:02:00', ...buy('scripted') }];
    const { id } = await client.createRun(market(steps), { speed: 0 });
    await world.time.pass();
    await client.sendSteps(id, [buy('a'), buy('b')]);
    await world.time.pass();
    lag(world, 50);
    await client.sendSteps(id, [buy('before')]);
    const { arrived } = await client.moveClock(id, { to: '10:05:00' });
    const atOnce = acceptedAt((await client.events(id)).events).slice(2);
    await world.time.pass(1_000);
    const atLast = acceptedAt(await eventsNow(world, client, id)).slice(2);
    const wanted = ['before 10:00:00', 'scripted 10:02:00'];
    expect({ arrived, atOnce, atLast }).toEqual({ arrived: true, atOnce: wanted, atLast: wanted });
  }),
);

it.each([0, 50])('applies a step before a later move though an await ends first, %i ms behind', (millis) =>
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([waitFor('a')]), { speed: 0 });
    await world.time.pass();
    lag(world, millis);
    for (const name of ['a', 'b']) {
      await client.sendSteps(id, [buy(name)]);
      await world.time.pass(1);
    }
    await client.moveClock(id, { to: '10:05:00' });
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:00:00', 'b 10:00:00']);
  })(),
);

it.each([0, 50])('finds the next deadline after the steps that have had their 202, %i ms behind', (millis) =>
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([PAUSE[0]]), { speed: 0 });
    await world.time.pass();
    lag(world, millis);
    await client.sendSteps(id, [PAUSE[1]]);
    await world.time.pass(1);
    expect((await client.moveClock(id, { to: 'next' })).clock.time).toBe('10:05:00.000000000');
  })(),
);

it.each([
  [{ by: '1m' }, '10:11:00'],
  [{ to: 'next' }, '10:20:00'],
])('moves %j from where the clock went, once the end of an await can be read', (move, time) =>
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([waitFor('a'), { at: '10:20:00', ...buy('b') }]), {
      speed: 0,
    });
    await client.moveClock(id, { to: '10:10:00' }, { untilPrompt: true });
    tellLate(world);
    await client.sendSteps(id, [buy('a')]);
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:00:00']);
    expect((await client.moveClock(id, move)).clock.time.slice(0, 8)).toBe(time);
  })(),
);

it(
  'takes no symbol past its scripted steps for an export, as an await ends',
  inWorld(async (world, client) => {
    const steps = [waitFor('a'), { at: '10:01:00', ...buy('b', 'ZWZZT') }, { at: '10:02:00' }];
    const { id } = await client.createRun(market(steps, TWO_SYMBOLS), { speed: 'max' });
    await world.time.pass();
    tellLate(world);
    await client.sendSteps(id, [buy('a')]);
    await world.time.pass();
    await client.exportScenario(id);
    await world.time.pass(1_000);
    expect((await client.getRun(id)).error).toBeNull();
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:00:00', 'b 10:01:00']);
  }),
);

it(
  'keeps its verdict and its scripted steps when it is stopped as an await ends, and then exported',
  inWorld(async (world, client) => {
    const steps = [
      waitFor('a'),
      { at: '10:01:00', ...buy('b', 'ZWZZT') },
      { symbol: 'ZWZZT', expect: { events: [{ type: 'accepted' }] } },
      { at: '10:02:00' },
    ];
    const { id } = await client.createRun(market(steps, TWO_SYMBOLS), { speed: 'max' });
    await world.time.pass();
    tellLate(world);
    await client.sendSteps(id, [buy('a')]);
    await world.time.pass();
    const stopped = await client.stopRun(id);
    const replay = local(await client.exportScenario(id));
    expect(lines(replay.events)).toEqual(lines(await eventsToEnd(client, id)));
    const verdicts = [stopped, await client.getRun(id), (await client.listRuns()).runs[0]];
    expect(verdicts.map(({ verdict }) => verdict)).toEqual(Array(3).fill(stopped.verdict));
  }),
);

it.each([0, 50])('keeps a step ahead of those that a later end of an await lets go, %i ms behind', (millis) =>
  inWorld(async (world, client) => {
    const steps = [waitFor('a'), buy('after', 'ZWZZT')];
    const { id } = await client.createRun(market(steps, TWO_SYMBOLS), { speed: 0 });
    await world.time.pass();
    const { consume } = world.queue;
    world.queue.consume = (batch) =>
      world.time.sleep(batch[0].group.endsWith('ZWZZT') ? millis : 0).then(() => consume(batch));
    await client.sendSteps(id, [buy('mine', 'ZWZZT')]);
    await world.time.pass(1);
    await client.sendSteps(id, [buy('a')]);
    await world.time.pass(1_000);
    const accepted = ofType(await eventsNow(world, client, id), 'accepted');
    expect(accepted.map((event) => event.id)).toEqual(['a', 'mine', 'after']);
  })(),
);

it(
  'takes no symbol past a clock that is stopped during an export',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 60 });
    await world.time.pass(1_000);
    const list = world.store.list.bind(world.store);
    jest
      .spyOn(world.store, 'list')
      .mockImplementationOnce((...what) => world.time.pass(500).then(() => list(...what)));
    const exporting = client.exportScenario(id);
    await world.time.pass();
    await client.moveClock(id, { speed: 0 });
    await exporting;
    await client.sendSteps(id, [buy('a')]);
    const [{ time }] = ofType(await eventsNow(world, client, id), 'accepted');
    expect(time).toBe((await client.getRun(id)).clock.time);
  }),
);

it(
  'does not keep a move waiting once a later one has taken its place',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([waitFor('a')]), { speed: 0 });
    const move = () => client.moveClock(id, { to: '10:10:00' }, { untilPrompt: true, idempotencyKey: 'k' });
    await move();
    await client.moveClock(id, { speed: 0 });
    await client.sendSteps(id, [buy('a')]);
    await world.time.pass(60_000);
    expect(await refusal(move())).toMatchObject({ status: 409 });
  }),
);

it(
  "ends an auction's machine though the end of its period comes a second time",
  inWorld(async (world, client) => {
    const push = jest.spyOn(world.queue, 'push');
    const { id } = await client.createRun(market(PAUSE), { speed: 60 });
    await world.time.pass(1_000);
    await client.moveClock(id, { speed: 0 });
    await world.time.pass(10_000);
    world.queue.push(...push.mock.calls.find(([, body]) => body.includes('period-end')));
    await client.moveClock(id, { to: '10:06:00' });
    await client.stopRun(id);
    await world.time.pass(3_600_000);
    expect([...world.started.keys()].filter((name) => !world.finished.has(name))).toEqual([]);
  }),
);
