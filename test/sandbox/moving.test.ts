import { InjectedFault } from '../simulation/world.ts';
import { eventsNow, eventsToEnd, inWorld, lines, local, market, ofType, order } from './support.ts';
import { PAUSE, raw, refusal, TWO_SYMBOLS } from './support.ts';

const MINUTE = 60_000;
const DAY = 86_400_000;
/** 15.00 is below the lower collar until its fourth widening, at 10:20: 18.05 less 4 × 0.95 is 14.25. */
const FAR_BELOW = [order('s', 'sell', 100, 15), order('b', 'buy', 100, 15)];

const buy = (id, symbol = 'ZVZZT') => ({ symbol, ...order(id, 'buy', 100, 19.5) });
const acceptedAt = (events) => ofType(events, 'accepted').map(({ id, time }) => `${id} ${time.slice(0, 8)}`);
const timers = (world) => [...world.started.keys()].filter((name) => name.includes('timer'));
const timeIn = ({ clock }) => clock.time.slice(0, 8);

/** Keeps the queue from delivering, until the function that it gives is called. */
function holdQueue(world) {
  const held = [];
  const push = jest.spyOn(world.queue, 'push').mockImplementation((...message) => held.push(message));
  return () => {
    push.mockRestore();
    for (const message of held) world.queue.push(...message);
  };
}

it(
  'stands at its first step for days, in a pause, and costs nothing meanwhile',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([...PAUSE, { at: '10:30:00' }]), { speed: 0 });
    await world.time.pass();
    const calls = [];
    world.before = (method) => calls.push(method);
    await world.time.pass(6 * DAY);
    expect(calls).toEqual([]);
    expect(timers(world)).toEqual([]);
    await client.sendSteps(id, [buy('a')]);
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:00:00']);
    expect(await client.getRun(id)).toMatchObject({ speed: 0, clock: { time: '10:00:00.000000000' } });
  }),
);

it(
  'answers a move once every symbol is there, with its events and results ready to read',
  inWorld(async (world, client) => {
    const steps = [
      { at: '10:00:00' },
      { at: '10:02:00', ...buy('a') },
      { at: '10:05:00', ...buy('b', 'ZWZZT') },
      { symbol: 'ZWZZT', expect: { events: [{ type: 'accepted' }] } },
      { at: '10:05:00.000000001', ...buy('c') },
    ];
    const { id } = await client.createRun(market(steps, TWO_SYMBOLS), { speed: 0 });
    const { status, json } = await raw(world, 'POST', `/v1/runs/${id}/clock`, { body: '{"to":"10:05:00"}' });
    expect([status, json]).toMatchObject([
      200,
      { arrived: true, settled: true, expectations: [{ passed: true }] },
    ]);
    expect(acceptedAt((await client.events(id)).events)).toEqual(['a 10:02:00', 'b 10:05:00']);
    expect((await client.book(id, 'ZVZZT')).time).toBe('10:05:00.000000000');
    expect(timers(world)).toEqual([]);
  }),
);

it(
  'applies a step that had its 202 before a move where the clock stood, and a later one where the move ends',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 0 });
    const deliver = holdQueue(world);
    for (const name of ['a', 'b', 'c']) {
      await client.sendSteps(id, [buy(name)]);
      expect(await client.moveClock(id, { by: '1m' })).toMatchObject({ arrived: false, settled: false });
    }
    await client.sendSteps(id, [buy('d')]);
    deliver();
    const times = ['a 10:00:00', 'b 10:01:00', 'c 10:02:00', 'd 10:03:00'];
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(times);
  }),
);

it(
  'goes on from where it is at each new speed',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([{ at: '10:00:00' }, { at: '10:30:00', ...buy('a') }]), {
      speed: 2,
    });
    await world.time.pass(MINUTE);
    expect(timeIn(await client.moveClock(id, { speed: 0 }))).toBe('10:02:00');
    await world.time.pass(DAY);
    const started = world.time.now();
    expect(await client.moveClock(id, { by: '8m', speed: 10 })).toMatchObject({ speed: 10 });
    // Twenty minutes remain, which take two.
    await world.time.pass(started + 2 * MINUTE - 1 - world.time.now());
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual([]);
    await world.time.pass(1);
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:30:00']);
  }),
);

it(
  'leads the machine through each period as the clock is moved',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([...PAUSE, ...FAR_BELOW]), { speed: 0 });
    const answersAt = async (to) => {
      await client.moveClock(id, { to });
      await world.time.pass();
      return world.answers.splice(0);
    };
    expect(await answersAt('10:04:59')).toEqual([]);
    expect(await answersAt('10:05:00')).toEqual(['extended']);
    expect(await answersAt('11:00:00')).toEqual(['further', 'further', 'released']);
    expect([...world.finished]).toEqual([`${id}-ZVZZT-auction-1`]);
    expect(timers(world)).toEqual([]);
  }),
);

it(
  'has the machine end a period on time once a standing clock is started, and not while it is stopped again',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(PAUSE), { speed: 0 });
    await world.time.pass();
    await client.moveClock(id, { speed: 1 });
    await world.time.pass(MINUTE);
    await client.moveClock(id, { speed: 0 });
    await world.time.pass(DAY);
    expect((await client.book(id, 'ZVZZT')).state).toBe('paused');
    await client.moveClock(id, { speed: 4 });
    await world.time.pass(MINUTE);
    expect((await client.book(id, 'ZVZZT')).state).toBe('trading');
    // Told of each start, and once that the clock had stopped.
    expect(world.answers).toEqual(['initial', 'initial', 'initial', 'released']);
  }),
);

it(
  'skips to the next deadline or scripted step of any symbol',
  inWorld(async (world, client) => {
    const paused = PAUSE.map((step) => ({ ...step, symbol: 'ZVZZT' }));
    const { id } = await client.createRun(
      market([...paused, { at: '10:02:00', ...buy('a', 'ZWZZT') }], TWO_SYMBOLS),
      { speed: 0 },
    );
    await world.time.pass();
    expect(timeIn(await client.moveClock(id, { to: 'next' }))).toBe('10:02:00');
    expect(timeIn(await client.moveClock(id, { to: 'next' }))).toBe('10:05:00');
    await client.moveClock(id, { to: '21:00' });
    expect(await refusal(client.moveClock(id, { to: 'next' }))).toMatchObject({ status: 409 });
  }),
);

it(
  'carries a move over the night, from one scripted day to the first step of the next',
  inWorld(async (world, client) => {
    const steps = [{ at: '15:00' }, { at: '15:10' }, { nextDay: {} }, { at: '11:00' }, { at: '12:00' }];
    const { id } = await client.createRun(market(steps), { speed: 0 });
    const { clock } = await client.moveClock(id, { by: '15m' });
    expect(clock).toEqual({ date: '2017-11-22', time: '11:05:00.000000000' });
    expect(await refusal(client.sendSteps(id, [{ nextDay: {} }]))).toMatchObject({ status: 409 });
    await client.moveClock(id, { speed: 'max' });
    await client.sendSteps(id, [buy('a'), { nextDay: {} }, buy('b')]);
    await client.moveClock(id, { by: '1h' });
    await client.sendSteps(id, [buy('c')]);
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual([
      'a 12:00:00',
      'b 04:00:00',
      'c 05:00:00',
    ]);
  }),
);

describe('a move that is sent again', () => {
  const move = (client, id, key, by = '1m') => client.moveClock(id, { by }, { idempotencyKey: key });

  it(
    'takes effect once, though other moves came between, and after the run has ended',
    inWorld(async (world, client) => {
      const { id } = await client.createRun(market(), { speed: 0 });
      const times = [];
      for (const key of ['a', 'a', 'b', 'c', 'a', 'b'])
        times.push(timeIn(await move(client, id, key)).slice(3, 5));
      expect(times).toEqual(['01', '01', '02', '03', '03', '03']);
      expect(await refusal(move(client, id, 'a', '2m'))).toMatchObject({ status: 422 });
      await client.stopRun(id);
      expect(await move(client, id, 'c')).toMatchObject({ arrived: true });
      expect(await refusal(move(client, id, 'd'))).toMatchObject({ status: 409 });
    }),
  );

  it.each([
    ['the retry', (client, id) => move(client, id, 'k')],
    ['a look at the run', (client, id) => client.getRun(id)],
    ['a reader of events', async (client, id) => client.events(id, await client.events(id))],
  ])('is finished after a crash by %s', (_name, finish) =>
    inWorld(async (world, client) => {
      const { id } = await client.createRun(market(PAUSE), { speed: 0 });
      await world.time.pass();
      jest.spyOn(world.queue, 'send').mockRejectedValueOnce(new InjectedFault());
      expect(await refusal(move(client, id, 'k'))).toMatchObject({ status: 503 });
      world.restart();
      await world.time.pass(MINUTE);
      await finish(client, id);
      await world.time.pass();
      expect((await client.book(id, 'ZVZZT')).time).toBe('10:01:00.000000000');
    })(),
  );
});

it(
  'adds up moves that are made at the same time',
  inWorld(
    async (world, client) => {
      const { id } = await world.surely(() => client.createRun(market(), { speed: 0, idempotencyKey: 'r' }));
      const move = (idempotencyKey) =>
        world.surely(() => client.moveClock(id, { by: '1m' }, { idempotencyKey }));
      await Promise.all([...'abcdefghijkl'].map(move));
      expect(timeIn(await world.surely(() => client.getRun(id)))).toBe('10:12:00');
    },
    { faults: 0.05 },
  ),
);

it(
  'stops where a symbol has got to, if that went on while the clock was being stopped',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(undefined, TWO_SYMBOLS), { speed: 60 });
    await world.time.pass(1_000);
    const put = world.store.put.bind(world.store);
    jest.spyOn(world.store, 'put').mockImplementationOnce(async (...item) => {
      await world.time.pass(1_000);
      await client.sendSteps(id, [buy('a')]);
      await world.time.pass();
      return put(...item);
    });
    // The rate limit's own write must not be the one that is held.
    const { sandbox } = world.process('api 1');
    jest.spyOn(sandbox.allowances, 'take').mockResolvedValue(true);
    expect(timeIn(await client.moveClock(id, { speed: 0 }))).toBe('10:02:00');
    await client.sendSteps(id, [buy('b', 'ZWZZT')]);
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:02:00', 'b 10:02:00']);
  }),
);

it(
  'tells a waiting reader of a move that brings no event',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 0 });
    await world.time.pass();
    const { cursor, clock } = await client.events(id);
    expect(clock).toEqual({ date: '2017-11-21', time: '10:00:00.000000000', rate: 0, awaits: 0 });
    await client.moveClock(id, { by: '1s' });
    const began = world.time.now();
    const page = await client.events(id, { cursor, wait: 20 });
    expect([page.events, page.clock.time, world.time.now()]).toEqual([[], '10:00:01.000000000', began]);
    await client.events(id, { cursor: page.cursor, wait: 20 });
    expect(world.time.now()).toBe(began + 20_000);
  }),
);

it(
  'exports a moved run as a scenario that gives the same events',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(PAUSE), { speed: 0 });
    await client.moveClock(id, { by: '90s' });
    await client.sendSteps(id, FAR_BELOW);
    await client.moveClock(id, { to: '10:25', speed: 7 });
    await world.time.pass(1_234);
    await client.stopRun(id);
    const events = await eventsToEnd(client, id);
    expect(ofType(events, 'cross')).toMatchObject([{ time: '10:20:00.000000000', price: '15.00' }]);
    expect(lines(local(await client.exportScenario(id)).events)).toEqual(lines(events));
  }),
);

it.each([
  ['', 400, 'give "to", "by" or "speed"'],
  ['{"to":"10:05","by":"5m"}', 400, 'not both'],
  ['{"by":5}', 400, 'a length of time such as "5m"'],
  ['{"by":"-5m"}', 400, 'a length of time'],
  ['{"to":"25:00"}', 400, 'a time of day'],
  ['{"too":"10:05"}', 400, 'unknown key "too"'],
  ['{"speed":-1}', 400, 'a number from 0.001 up'],
  ['{"speed":100001}', 400, 'limit speed'],
  ['{"to":"09:59:59"}', 409, 'reads 10:00:00, and cannot go back to 09:59:59'],
  ['{"by":"14h"}', 409, 'midnight'],
  [' '.repeat(1001), 413, '1,000 bytes'],
])('refuses the move %s', (body, status, words) =>
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 0 });
    const { json } = await raw(world, 'POST', `/v1/runs/${id}/clock`, { body });
    expect(json).toMatchObject({ status, detail: expect.stringContaining(words) });
    expect(timeIn(await client.getRun(id))).toBe('10:00:00');
  })(),
);

it(
  'refuses a guest, a run played at once, and a move past the limit',
  inWorld(
    async (world, client) => {
      const { id } = await client.createRun(market(), { speed: 0, guests: ['BETA'] });
      const move = (who, run) => refusal(who.moveClock(run, { by: '1s' }));
      expect(await move(await world.client('BETA'), id)).toMatchObject({ status: 403 });
      expect(await move(client, (await client.createRun(market())).id)).toMatchObject({ status: 409 });
      await client.moveClock(id, { by: '1s' });
      expect(await move(client, id)).toMatchObject({ status: 413, limit: 'movesPerRun' });
    },
    { limits: { movesPerRun: 1 } },
  ),
);
