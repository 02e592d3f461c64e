import { eventsNow, eventsToEnd, inWorld, lines, local, market, ofType, order } from './support.ts';
import { PAUSE, refusal, TWO_SYMBOLS } from './support.ts';
import { World } from '../simulation/world.ts';

const MINUTE = 60_000;

const waitFor = (id, more = {}) => ({
  await: { say: `Send ${id}`, events: [{ type: 'accepted', id }], ...more },
});
const buy = (id, symbol = 'ZVZZT') => ({ symbol, ...order(id, 'buy', 100, 19) });
const acceptedAt = (events) => ofType(events, 'accepted').map(({ id, time }) => `${id} ${time.slice(0, 8)}`);

/** A pause, in which the client must bid at 10:01 and again at 10:03. Its bids meet a seller at 10:05. */
const SCRIPT = [
  ...PAUSE,
  { at: '10:01:00', ...waitFor('a') },
  order('offer', 'sell', 200, 19),
  { at: '10:03:00', ...waitFor('b') },
  { at: '10:06:00', expect: { events: [{ type: 'cross', qty: 200 }] } },
];

async function look(world, client, id) {
  await world.time.pass();
  const { clock, prompt, verdict } = await client.getRun(id);
  return [clock.time.slice(0, 8), prompt?.say ?? null, verdict];
}

it(
  'jumps at max from one await to the next, and then to the last step',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(SCRIPT), { speed: 'max' });
    expect(await look(world, client, id)).toEqual(['10:01:00', 'Send a', 'incomplete']);
    expect((await client.getRun(id)).prompt).toEqual({
      number: 1,
      symbol: 'ZVZZT',
      say: 'Send a',
      wanted: ['{ type: accepted, id: a }'],
      until: new Date(world.time.now() + 30_000).toISOString(),
    });
    await client.sendSteps(id, [buy('a')]);
    expect(await look(world, client, id)).toEqual(['10:03:00', 'Send b', 'incomplete']);
    await client.sendSteps(id, [buy('b')]);
    expect(await look(world, client, id)).toEqual(['10:06:00', null, 'passed']);
    const events = await eventsNow(world, client, id);
    expect(acceptedAt(events)).toEqual(['a 10:01:00', 'offer 10:01:00', 'b 10:03:00']);
    expect(world.answers).toEqual(['released']);

    const replayed = local(await client.exportScenario(id));
    expect(lines(replayed.events)).toEqual(lines(events));
    expect(replayed.expectations.map(({ passed, say }) => [passed, say])).toEqual([
      [true, 'Send a'],
      [true, 'Send b'],
      [true, undefined],
    ]);
  }),
);

it(
  'holds a running clock, which goes on from there when the await is met',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(SCRIPT), { speed: 60 });
    await world.time.pass(20_000);
    expect(await look(world, client, id)).toEqual(['10:01:00', 'Send a', 'incomplete']);
    expect((await client.events(id)).clock.rate).toBe(0);
    await client.sendSteps(id, [buy('a')]);
    await world.time.pass(1_000);
    expect(await look(world, client, id)).toEqual(['10:02:00', null, 'incomplete']);
    await world.time.pass(5_000);
    await client.sendSteps(id, [buy('b')]);
    // Only the machine can reopen the stock: two minutes of market time later.
    await world.time.pass(2_000);
    expect((await client.book(id, 'ZVZZT')).state).toBe('trading');
  }),
);

it(
  'holds a move on its way, and lets it go on when the await is met',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(SCRIPT), { speed: 0 });
    const began = world.time.now();
    const held = await client.moveClock(id, { to: '10:02:00' }, { untilPrompt: true });
    expect(held).toMatchObject({ arrived: false, prompt: { say: 'Send a' } });
    expect(world.time.now() - began).toBeLessThan(1_000);
    expect(await refusal(client.moveClock(id, { to: 'next' }))).toMatchObject({ status: 409 });
    await client.sendSteps(id, [buy('a')]);
    expect(await look(world, client, id)).toEqual(['10:02:00', null, 'incomplete']);

    const moving = client.moveClock(id, { to: '10:04:00' });
    await world.time.pass(5_000);
    await client.sendSteps(id, [buy('b')]);
    expect(await moving).toMatchObject({ arrived: true, clock: { time: '10:04:00.000000000' } });
  }),
);

it(
  'fails an await whose time runs out, and goes on, though no one looks',
  inWorld(async (world, client) => {
    const steps = [waitFor('a', { within: '2m' }), { at: '10:01:00', ...waitFor('b') }, { at: '10:02:00' }];
    const { id } = await client.createRun(market(steps), { speed: 'max' });
    await world.time.pass(2 * MINUTE - 1);
    expect(await look(world, client, id)).toEqual(['10:00:00', 'Send a', 'incomplete']);
    await world.time.pass(1);
    expect(await look(world, client, id)).toEqual(['10:01:00', 'Send b', 'failed']);
    await client.sendSteps(id, [buy('b')]);
    await world.time.pass();
    expect(await client.getRun(id)).toMatchObject({
      status: 'running',
      tally: { held: 1, failed: 1, unreached: 0 },
      expectations: [{ failures: [{ wanted: '{ type: accepted, id: a } within 120s' }] }, { passed: true }],
    });
  }),
);

it.each([
  [29_999, 'passed'],
  [30_000, 'failed'],
])(
  'judges a step by when it was sent, %i ms in, however late the timer and the queue are',
  (millis, verdict) =>
    inWorld(async (world, client) => {
      jest.spyOn(world.machines, 'startTimer').mockResolvedValue();
      const { id } = await client.createRun(market([waitFor('a')]), { speed: 0 });
      await world.time.pass(millis);
      const push = jest.spyOn(world.queue, 'push').mockImplementation(() => {});
      await client.sendSteps(id, [buy('a')]);
      const [message] = push.mock.calls;
      push.mockRestore();
      await world.time.pass(MINUTE);
      world.queue.push(...message);
      expect((await look(world, client, id))[2]).toBe(verdict);
    })(),
);

it(
  'does not stand for events that have already come, and fails for one that must not',
  inWorld(async (world, client) => {
    const steps = [buy('a'), buy('a'), waitFor('a', { none: [{ type: 'rejected' }] }), { at: '10:01:00' }];
    const { id } = await client.createRun(market(steps), { speed: 'max' });
    expect(await look(world, client, id)).toEqual(['10:01:00', null, 'failed']);
    expect([...world.started.keys()]).toEqual([]);
  }),
);

it(
  'leaves a refusal that it did not ask for to the next `none`, live and when its export is played',
  inWorld(async (world, client) => {
    const noRefusal = { expect: { none: [{ type: 'rejected' }] } };
    const asked = { await: { events: [{ type: 'rejected' }] } };
    const { id } = await client.createRun(market([waitFor('a'), waitFor('b'), noRefusal, asked, noRefusal]), {
      speed: 'max',
    });
    const bad = order('bad', 'buy', 0, 19);
    for (const step of [bad, buy('a'), buy('b'), bad]) {
      await client.sendSteps(id, [step]);
      await world.time.pass();
    }
    for (const { expectations } of [await client.getRun(id), local(await client.exportScenario(id))])
      expect(expectations.map(({ passed }) => passed)).toEqual([true, true, false, true, true]);
  }),
);

it(
  "holds every symbol's later steps, those of the same moment too",
  inWorld(async (world, client) => {
    const steps = [
      buy('before', 'ZWZZT'),
      { symbol: 'ZVZZT', ...waitFor('a') },
      buy('after', 'ZWZZT'),
      { at: '10:01:00', symbol: 'ZWZZT', ...waitFor('b') },
      { at: '10:02:00', ...buy('last') },
    ];
    const { id } = await client.createRun(market(steps, TWO_SYMBOLS), { speed: 'max' });
    await client.sendSteps(id, [buy('mine', 'ZWZZT')]);
    await client.sendSteps(id, [buy('a')]);
    await world.time.pass();
    await client.sendSteps(id, [buy('b', 'ZWZZT')]);
    await world.time.pass();
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual([
      'a 10:00:00',
      'before 10:00:00',
      'mine 10:00:00',
      'after 10:00:00',
      'b 10:01:00',
      'last 10:02:00',
    ]);
  }),
);

it(
  'puts a step in another symbol after the jump, once the answer that ended the await can be read',
  inWorld(async (world, client) => {
    const steps = [{ symbol: 'ZVZZT', ...waitFor('a') }, { at: '10:01:00' }];
    const { id } = await client.createRun(market(steps, TWO_SYMBOLS), { speed: 'max' });
    await world.time.pass();
    const { runs } = world.process('matcher').sandbox;
    const tell = runs.noteAwaits.bind(runs);
    jest
      .spyOn(runs, 'noteAwaits')
      .mockImplementationOnce((...what) => world.time.pass(500).then(() => tell(...what)));
    await client.sendSteps(id, [buy('a')]);
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:00:00']);
    await client.sendSteps(id, [buy('b', 'ZWZZT')]);
    expect(acceptedAt(await eventsNow(world, client, id))).toEqual(['a 10:00:00', 'b 10:01:00']);
  }),
);

it('gives the same events however the requests are split and delayed, under every fault', async () => {
  // The prints fill more than one entry, so a crash can come in the middle of a jump, and of a request.
  const prints = Array.from({ length: 2_500 }, () => ({ print: { price: 19.5 } }));
  const [first, second] = ['a', 'b'].map((id) => waitFor(id, { within: '24h' }));
  const scenario = market([first, ...prints, ...PAUSE, { at: '10:03:00', ...second }, { at: '10:20:00' }]);
  const requests = ['early', 'a', 'between', 'b', 'late'].map((id) => order(id, 'buy', 100, 19));
  const wanted = local(
    market([
      ...requests.slice(0, 2),
      ...prints,
      ...PAUSE,
      { at: '10:03:00', ...requests[2] },
      requests[3],
      { at: '10:20:00', ...requests[4] },
    ]),
  );
  for (let seed = 1; seed <= 10; seed++) {
    const world = new World({ seed, faults: 0.05 });
    const play = async () => {
      const client = await world.client('TEST');
      const body = world.zipped(JSON.stringify(scenario));
      const { id } = await world.surely(() => client.createRun(body, { speed: 'max', idempotencyKey: 'r' }));
      for (let from = 0, size = 1 + (seed % 5); from < requests.length; from += size) {
        await world.time.pass(seed % 2 ? 0 : 7_000);
        const steps = requests.slice(from, from + size);
        await world.surely(() => client.sendSteps(id, steps, { idempotencyKey: String(from) }));
      }
      await world.surely(() => client.stopRun(id));
      await world.time.pass(3_600_000);
      const { verdict } = await world.surely(() => client.getRun(id));
      return { verdict, events: lines(await world.surely(() => eventsToEnd(client, id))) };
    };
    expect({ seed, ...(await world.time.run(play())) }).toEqual({
      seed,
      verdict: 'passed',
      events: lines(wanted.events),
    });
    expect(world.errors).toEqual([]);
  }
});

it(
  'shows a guest the prompt but not what is checked, and takes no await as a sent step',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(SCRIPT), { speed: 'max', guests: ['BETA'] });
    await world.time.pass();
    expect(await (await world.client('BETA')).getRun(id)).toMatchObject({
      prompt: { say: 'Send a', wanted: [] },
      verdict: null,
      tally: null,
    });
    expect(await refusal(client.sendSteps(id, [waitFor('x')]))).toMatchObject({ status: 400 });
  }),
);

it(
  'checks an await as an expect in a run played at once',
  inWorld(async (world, client) => {
    const scenario = market([buy('a'), waitFor('a'), waitFor('b')]);
    const { id } = await client.createRun(scenario);
    await world.time.pass();
    const { status, expectations } = await client.getRun(id);
    expect([status, ...expectations.map(({ passed }) => passed)]).toEqual(['failed', true, false]);
  }),
);
