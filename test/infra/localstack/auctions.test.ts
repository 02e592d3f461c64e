import { MINUTE, timeOf } from '../../../shared/market/time.ts';
import { endedAuctions, eventsOf, executionsOf, names, newFirm, until } from '../support/deployed.ts';
import { market, ofType, order, pairAt, pauseAt } from '../support/markets.ts';

const INITIAL = 'Initial Display Only Period';
const EXTENDED = 'Extended Display Only Period';
const FURTHER = 'Further Extension';
const CLOSE = 'LULD Closing Cross';
const PRE_LAUNCH = 'Pre-Launch Period';

/** The periods that an execution went through, and how it ended. A message that comes early repeats a period. */
function story({ status, states }, live = false) {
  const named = states.filter((state) => !/[:?]/.test(state));
  return [status, ...named.filter((state, index) => !live || state !== named[index - 1])];
}

const crossesOf = (events) =>
  ofType(events, 'cross').map(({ kind, time, price, qty }) => [kind, time.slice(0, 8), price, qty]);
const isCross = ({ type }) => type === 'cross';
const inState = (id, state) => until(state, async () => (await executionsOf(id))[0]?.states.at(-1) === state);

describe('played at once', () => {
  async function play(steps, auctions = 1, more = {}) {
    const firm = await newFirm();
    const { id } = await firm.api.createRun({ ...market(steps), ...more });
    const events = await eventsOf(firm, id);
    const executions = await endedAuctions(id, auctions);
    return { crosses: crossesOf(events), stories: executions.map((execution) => story(execution)) };
  }

  test.concurrent('each pause has one execution, which shows the periods that it needed', async () => {
    const { crosses, stories } = await play(
      [
        ...pauseAt('10:00:00'),
        ...pairAt('18.50', 1),
        ...pauseAt('11:00:00'),
        ...pairAt('17.50', 2),
        // 15.50 is inside the third extension's collar of 15.20, and from the tenth minute any moment will do.
        ...pauseAt('12:00:00'),
        ...pairAt('15.50', 3),
        { at: '12:30:00' },
      ],
      3,
    );
    expect(crosses).toEqual([
      ['halt', '10:05:00', '18.50', 300],
      ['halt', '11:10:00', '17.50', 300],
      ['halt', '12:15:00', '15.50', 300],
    ]);
    expect(stories).toEqual([
      ['SUCCEEDED', INITIAL, 'Released'],
      ['SUCCEEDED', INITIAL, EXTENDED, 'Released'],
      ['SUCCEEDED', INITIAL, EXTENDED, FURTHER, 'Released'],
    ]);
  });

  test.concurrent('an early release ends the execution', async () => {
    const steps = [
      ...pauseAt('10:00:00'),
      ...pairAt('10.00'),
      { at: '10:17:00', cancel: { id: 's' } },
      { at: '11:00:00' },
    ];
    expect((await play(steps)).stories).toEqual([
      ['SUCCEEDED', INITIAL, EXTENDED, FURTHER, FURTHER, 'Released'],
    ]);
  });

  test.concurrent('a pause that is still on at 15:50 ends in the LULD Closing Cross', async () => {
    const { stories } = await play([...pauseAt('15:42:00'), ...pairAt('17.50'), { at: '16:01:00' }]);
    expect(stories).toEqual([['SUCCEEDED', INITIAL, EXTENDED, CLOSE, 'Released']]);
  });

  test.concurrent('a news halt that is quoting at 15:50 ends in the Hybrid Closing Cross', async () => {
    const steps = [{ at: '15:47:00', halt: {} }, { resume: {} }, ...pairAt('20.00'), { at: '16:01:00' }];
    expect(await play(steps, 1, { date: '2026-03-03' })).toEqual({
      crosses: [['hybrid-close', '16:00:00', '20.00', 300]],
      stories: [['SUCCEEDED', INITIAL, 'Hybrid Closing Cross', 'Released']],
    });
  });

  test.concurrent('a scenario that ends in a pause leaves no execution running', async () => {
    expect((await play([...pauseAt('10:00:00'), { at: '+1m' }])).stories).toEqual([
      ['SUCCEEDED', INITIAL, 'Run Stopped'],
    ]);
  });
});

// Nothing here calls the API between starting a run and the end of its execution, unless it says so.
describe('live', () => {
  async function start(steps, speed) {
    const firm = await newFirm();
    const { id } = await firm.api.createRun(market(steps), { speed });
    return { firm, id };
  }

  async function leaveAlone(steps, speed) {
    const { firm, id } = await start(steps, speed);
    const executions = await endedAuctions(id);
    const events = await eventsOf(firm, id, isCross);
    await firm.api.stopRun(id);
    return { id, crosses: crossesOf(events), stories: executions.map((execution) => story(execution, true)) };
  }

  test.concurrent(
    'a pause with no other traffic reopens by itself, and no sooner than its time',
    async () => {
      const began = Date.now();
      const { crosses, stories } = await leaveAlone([...pauseAt('10:00:00'), ...pairAt('17.50')], 60);
      expect(Date.now() - began).toBeGreaterThanOrEqual(10_000);
      expect(crosses).toEqual([['halt', '10:10:00', '17.50', 300]]);
      expect(stories).toEqual([['SUCCEEDED', INITIAL, EXTENDED, 'Released']]);
    },
  );

  test.concurrent('a 15:46 pause with no other traffic goes to its LULD Closing Cross', async () => {
    const { crosses, stories } = await leaveAlone([...pauseAt('15:46:00'), ...pairAt('19.00')], 100);
    expect(crosses).toEqual([['luld-close', '16:00:00', '19.00', 300]]);
    expect(stories).toEqual([['SUCCEEDED', INITIAL, CLOSE, 'Released']]);
  });

  test.concurrent('the same machine runs a regulatory halt, whose resumption a timer brings', async () => {
    const steps = [
      { at: '10:00:00', halt: { reason: 'T1' } },
      ...pairAt('20.10'),
      { at: '10:10:00', resume: {} },
    ];
    const { id, crosses, stories } = await leaveAlone(steps, 100);
    expect(crosses).toEqual([['halt', '10:15:00', '20.10', 300]]);
    expect(stories).toEqual([['SUCCEEDED', INITIAL, 'Released']]);
    expect((await executionsOf(id, names.timer)).map(({ status }) => status)).toContain('SUCCEEDED');
  });

  test.concurrent(
    'a circuit breaker in two symbols reopens by itself, in one after an extension',
    async () => {
      const firm = await newFirm();
      const symbols = ['ZVZZT', 'ZWZZT'];
      const scenario = { ...market([{ at: '10:00:00' }], symbols), date: '2026-03-03' };
      const { id } = await firm.api.createRun(scenario, { speed: 50 });
      // The lower collar is 20.00 less 5%, 19.00, and then 18.00.
      const orders = ['19.50', '18.50'].flatMap((price, index) =>
        pairAt(price).map((step) => ({ symbol: symbols[index], ...step })),
      );
      await firm.api.sendSteps(id, [{ circuitBreaker: { level: 1 } }, ...orders]);
      const executions = await endedAuctions(id, 2);
      await firm.api.stopRun(id);
      const events = await eventsOf(firm, id);

      const [first, second] = ofType(events, 'circuitBreaker');
      expect(second).toMatchObject({ symbol: 'ZWZZT', time: first.time, level: 1 });
      const minutesOn = (time) => (timeOf(time) - timeOf(first.time)) / MINUTE;
      expect(
        ofType(events, 'cross').map(({ symbol, time, price }) => [symbol, minutesOn(time), price]),
      ).toEqual([
        ['ZVZZT', 15, '19.50'],
        ['ZWZZT', 20, '18.50'],
      ]);
      expect(executions.map((execution) => story(execution, true))).toEqual([
        ['SUCCEEDED', INITIAL, 'Released'],
        ['SUCCEEDED', INITIAL, EXTENDED, 'Released'],
      ]);
    },
  );

  test.concurrent("an IPO's machine waits in the Pre-Launch Period for the underwriter", async () => {
    const firm = await newFirm();
    const steps = [{ at: '10:00:00', resume: {} }, ...pairAt('21.00')];
    const scenario = { ...market(steps), date: '2026-03-03', symbols: { ZVZZT: { ipoPrice: '20.00' } } };
    const { id } = await firm.api.createRun(scenario, { speed: 60 });
    await inState(id, `${PRE_LAUNCH}: wait`);
    await firm.api.sendSteps(id, [{ launch: {} }]);
    expect((await endedAuctions(id)).map((execution) => story(execution, true))).toEqual([
      ['SUCCEEDED', INITIAL, PRE_LAUNCH, 'Released'],
    ]);
    await firm.api.stopRun(id);
    expect(ofType(await eventsOf(firm, id), 'cross')).toMatchObject([
      { kind: 'ipo', price: '21.00', qty: 300 },
    ]);
  });

  test.concurrent("a firm's cancel that releases the stock early cuts the machine's wait short", async () => {
    const { firm, id } = await start([...pauseAt('10:00:00'), ...pairAt('1.00')], 30);
    await inState(id, `${FURTHER}: wait`);
    await firm.api.sendSteps(id, [{ cancel: { id: 's' } }]);
    const [{ states }] = await endedAuctions(id);
    expect(states.slice(-3)).toEqual([`${FURTHER}: wait`, 'What follows?', 'Released']);
    await firm.api.stopRun(id);
  });

  test.concurrent('stopping a run ends its execution without waiting for the period', async () => {
    const { firm, id } = await start([...pauseAt('10:00:00'), order('b', 'buy', 100, '19.00')], 0.1);
    await inState(id, `${INITIAL}: wait`);
    await firm.api.stopRun(id);
    expect((await endedAuctions(id)).map((execution) => story(execution))).toEqual([
      ['SUCCEEDED', INITIAL, 'Run Stopped'],
    ]);
  });
});
