import { realTime } from '../../shared/sandbox/clock.ts';
import { InjectedFault } from '../simulation/world.ts';
import { eventsToEnd, inWorld, market, ofType, order, PAUSE, refusal } from './support.ts';

const DAY = 86_400_000;

it('sleeps for longer than one timer can hold', async () => {
  jest.useFakeTimers();
  try {
    const woken = jest.fn();
    void realTime.sleep(30 * DAY).then(woken);
    await jest.advanceTimersByTimeAsync(30 * DAY - 1);
    expect(woken).not.toHaveBeenCalled();
    await jest.advanceTimersByTimeAsync(1);
    expect(woken).toHaveBeenCalled();
  } finally {
    jest.useRealTimers();
  }
});

it(
  "ends an auction's machine when its run has been open too long, though no one looks",
  inWorld(
    async (world, client) => {
      // The period's five minutes take 300,000 seconds.
      await client.createRun(market(PAUSE), { speed: 0.001 });
      await world.time.pass(300_010_000);
      expect(world.answers).toEqual(['stopped']);
    },
    { limits: { openDays: 1 } },
  ),
);

it(
  "lets an auction's machine rest while a day change waits to be sent again",
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(PAUSE), { speed: 1 });
    await world.time.pass();
    const send = () => client.sendSteps(id, [{ nextDay: {} }], { idempotencyKey: 'k' });
    jest.spyOn(world.queue, 'send').mockRejectedValueOnce(new InjectedFault());
    expect(await refusal(send())).toMatchObject({ status: 503 });
    await world.time.pass(300_000 + 500_000);
    // Asked 0, 1, 3, 7, 15, 31, 63, 127 and 255 seconds after the period should have ended.
    expect(world.answers).toHaveLength(9);
    await send();
    await world.time.pass();
    expect(world.answers.at(-1)).toBe('released');
  }),
);

it(
  'refuses a day change that a stop overtook, and the steps behind it',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(), { speed: 1 });
    await world.time.pass();
    const { runs } = world.process('api 1').sandbox;
    const change = runs.change.bind(runs);
    // The stop is stored, but has yet to reach the queue.
    jest.spyOn(runs, 'change').mockImplementationOnce(async (setup, how) => {
      await change(setup, () => ({ stoppedAt: world.time.now() }));
      return change(setup, how);
    });
    const outcome = refusal(client.sendSteps(id, [{ nextDay: {} }, order('a', 'buy', 100, 19.9)]));
    await world.time.pass(1_000);
    await client.stopRun(id);
    expect(await outcome).toMatchObject({ status: 409 });
    expect(ofType(await eventsToEnd(client, id), 'accepted')).toEqual([]);
  }),
);
