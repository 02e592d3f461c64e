import { InjectedFault } from '../simulation/world.ts';
import { eventsNow, eventsToEnd, inWorld, lines, local, market, ofType, order, PAUSE } from './support.ts';
import { firstDifference } from './support.ts';

const MINUTE = 60_000;
/** 15.00 is below the lower collar until its fourth widening, at 10:20: 18.05 less 4 × 0.95 is 14.25. */
const FAR_BELOW = [order('s', 'sell', 100, 15), order('b', 'buy', 100, 15)];

const machines = (world, kind) => [...world.started.keys()].filter((name) => name.includes(kind));
const states = (events) => ofType(events, 'state').map(({ time, state }) => `${time.slice(0, 8)} ${state}`);

it(
  'leads one machine through each period of a run played at once',
  inWorld(async (world, client) => {
    const scenario = market([...PAUSE, ...FAR_BELOW, { at: '10:30:00' }]);
    const { id } = await client.createRun(scenario);
    expect(lines(await eventsToEnd(client, id))).toEqual(lines(local(scenario).events));
    expect(world.answers).toEqual(['extended', 'further', 'further', 'released']);
    expect([...world.started.keys()]).toEqual([`${id}-ZVZZT-auction-1`]);
    expect([...world.finished]).toEqual([`${id}-ZVZZT-auction-1`]);
  }),
);

it(
  "holds a run played at once at the period's end until the machine speaks",
  inWorld(async (world, client) => {
    const startAuction = jest.spyOn(world.machines, 'startAuction').mockResolvedValueOnce();
    const { id } = await client.createRun(market([...PAUSE, { at: '10:30:00' }]));
    await world.time.pass(MINUTE);
    expect(states(await eventsNow(world, client, id)).at(-1)).toBe('10:00:00 paused');
    expect((await client.getRun(id)).status).toBe('running');
    await world.machines.startAuction(startAuction.mock.calls[0][0]);
    expect(states(await eventsToEnd(client, id)).at(-1)).toBe('10:05:00 trading');
  }),
);

it(
  'starts the machine after a crash between the commit and the start',
  inWorld(async (world, client) => {
    world.before = (method) => {
      if (method !== 'startAuction') return;
      world.before = () => {};
      world.restart();
      throw new InjectedFault();
    };
    const { id } = await client.createRun(market([...PAUSE, { at: '10:30:00' }]));
    expect(states(await eventsToEnd(client, id)).at(-1)).toBe('10:05:00 trading');
    expect(machines(world, 'auction')).toHaveLength(1);
  }),
);

it.each([
  ['the scenario ends first', [...PAUSE, { at: '10:01:00' }], ['stopped']],
  [
    'a halt is resumed',
    [{ halt: { reason: 'T1' } }, { at: '10:10:00', resume: {} }, { at: '10:30:00' }],
    ['released'],
  ],
  [
    'a pause runs into the close',
    [{ ...PAUSE[0], at: '15:47:00' }, PAUSE[1], { at: '16:01:00' }],
    ['luld-close', 'released'],
  ],
])('ends the machine when %s', (_name, steps, answers) =>
  inWorld(async (world, client) => {
    await eventsToEnd(client, (await client.createRun(market(steps))).id);
    await world.time.pass();
    expect(world.answers).toEqual(answers);
    expect(world.finished.size).toBe(1);
  })(),
);

it(
  'reopens a live pause on time with no other traffic, and with no timer ticking',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(PAUSE), { speed: 10 });
    await world.time.pass(30_000 - 1);
    expect((await client.book(id, 'ZVZZT')).state).toBe('paused');
    await world.time.pass(1);
    expect(await client.book(id, 'ZVZZT')).toMatchObject({ state: 'trading', time: '10:05:00.000000000' });
    expect(machines(world, 'timer').length).toBeLessThanOrEqual(2);
  }),
);

it(
  'ends the machine at the moment of an early release',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([...PAUSE, ...FAR_BELOW]), { speed: 1 });
    await world.time.pass(11 * MINUTE);
    expect(world.answers).toEqual(['extended', 'further']);
    await client.sendSteps(id, [{ cancel: { id: 's' } }]);
    expect(states(await eventsNow(world, client, id))).toContain('10:11:00 trading');
    expect(world.answers.at(-1)).toBe('released');
    expect([...world.finished]).toContain(`${id}-ZVZZT-auction-1`);
  }),
);

it(
  'ends the machine when the run is stopped',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(PAUSE), { speed: 1 });
    await world.time.pass(MINUTE);
    await client.stopRun(id);
    expect(world.answers).toEqual(['stopped']);
  }),
);

it(
  'takes a late machine through the periods that passed without it',
  inWorld(async (world, client) => {
    const startAuction = jest.spyOn(world.machines, 'startAuction').mockResolvedValueOnce();
    const { id } = await client.createRun(market([...PAUSE, ...FAR_BELOW]), { speed: 1 });
    await world.time.pass(25 * MINUTE);
    await world.machines.startAuction(startAuction.mock.calls[0][0]);
    expect(states(await eventsNow(world, client, id)).at(-1)).toBe('10:20:00 trading');
    expect(world.answers).toEqual(['extended', 'further', 'further', 'released']);
  }),
);

it(
  'brings each imbalance message to a waiting reader when it is due',
  inWorld(async (world, client) => {
    const started = world.time.now();
    const { id } = await client.createRun(market([...PAUSE, ...FAR_BELOW]), { speed: 1 });
    const lateness = [];
    for await (const { events } of client.follow(id)) {
      for (const { time } of ofType(events, 'imbalance').filter(({ kind }) => kind === 'halt'))
        lateness.push(world.time.now() - started - Number(time.slice(6)) * 1000);
      if (lateness.length >= 6) break;
    }
    // This store has no `watch`, so the reader polls, at most 400 ms apart.
    expect(Math.max(...lateness)).toBeLessThanOrEqual(400);
    expect(machines(world, 'timer').length).toBeLessThanOrEqual(1);
  }),
);

const RECENT = { date: '2026-03-03' };
const IPO = { ...RECENT, symbols: { ZVZZT: { ipoPrice: 20 } } };
const PAIR = [order('s', 'sell', 100, 21), order('b', 'buy', 100, 21)];
const breaker = (at, level) => ({ at, circuitBreaker: { level } });
const auctionsOf = (world) =>
  [...world.started.values()].flatMap((start) =>
    start.auction ? `${start.cause} ${start.period.state}` : [],
  );

it.each([
  [
    'a circuit breaker takes over a pause, and Level 2 starts it again',
    market([...PAUSE, breaker('10:02:00', 1), breaker('10:04:00', 2), { at: '10:20:00' }], RECENT),
    ['pause initial', 'circuit-breaker initial', 'circuit-breaker initial'],
    ['released', 'released', 'released'],
  ],
  [
    'quoting starts ten minutes into a circuit breaker of 2017',
    market([breaker('10:00:00', 1), { at: '10:16:00' }]),
    ['circuit-breaker initial'],
    ['released'],
  ],
  [
    'a news halt goes to the Hybrid Closing Cross',
    market([{ at: '15:40:00', halt: {} }, { at: '15:47:00', resume: {} }, { at: '16:01:00' }], RECENT),
    ['halt initial'],
    ['hybrid-close', 'released'],
  ],
  [
    'an IPO is launched',
    market([{ at: '10:00:00', resume: {} }, ...PAIR, { at: '10:11:00', launch: {} }], IPO),
    ['ipo initial'],
    ['pre-launch', 'released'],
  ],
  [
    'an IPO is never launched',
    market([{ at: '19:45:00', resume: {} }, { nextDay: {} }, { at: '04:01:00' }], IPO),
    ['ipo initial'],
    ['pre-launch', 'released'],
  ],
  [
    'a reverse split halts a stock that reopens from a halt that evening',
    market(
      [{ at: '19:40:00', halt: {} }, { resume: {} }, { nextDay: { split: '1:10' } }, { at: '09:01:00' }],
      RECENT,
    ),
    ['halt initial', 'halt initial'],
    ['released', 'released'],
  ],
])('gives each auction a machine when %s', (_name, scenario, auctions, answers) =>
  inWorld(async (world, client) => {
    const events = await eventsToEnd(client, (await client.createRun(scenario)).id);
    await world.time.pass();
    expect(firstDifference(events, local(scenario).events)).toBe(-1);
    expect({ auctions: auctionsOf(world), answers: world.answers }).toEqual({ auctions, answers });
    expect(world.finished.size).toBe(world.started.size);
  })(),
);

it(
  'leaves the machine of a Pre-Launch Period in one wait, however the clock is moved',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([{ at: '10:00:00', resume: {} }, ...PAIR], IPO), {
      speed: 1,
    });
    await world.time.pass(11 * MINUTE);
    const push = jest.spyOn(world.queue, 'push');
    await world.time.pass(30 * MINUTE);
    expect(push).not.toHaveBeenCalled();
    for (const move of [{ by: '1m' }, { speed: 2 }, { by: '1m' }]) await client.moveClock(id, move);
    expect((await client.book(id, 'ZVZZT')).auction).toMatchObject({ cause: 'ipo', period: 'pre-launch' });
    await client.sendSteps(id, [{ launch: {} }]);
    await world.time.pass();
    expect(world.answers).toEqual(['pre-launch', 'released']);
  }),
);

it(
  'ends the machine of a live Pre-Launch Period with the day',
  inWorld(async (world, client) => {
    await client.createRun(market([{ at: '19:45:00', resume: {} }], IPO), { speed: 1 });
    await world.time.pass(15 * MINUTE);
    expect(world.answers).toEqual(['pre-launch', 'released']);
  }),
);
