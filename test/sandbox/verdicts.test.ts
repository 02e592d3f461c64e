import { inWorld, market } from './support.ts';

const HOLDS = { expect: { none: [{ type: 'trade' }] } };
const FAILS = { expect: { events: [{ type: 'trade' }] } };
const LATER = { at: '11:00:00', ...HOLDS };

/** The run's own page and the list of runs must agree. */
async function verdictOf(world, client, id) {
  await world.time.pass();
  const [run, { runs }] = [await client.getRun(id), await client.listRuns()];
  expect(runs).toMatchObject([{ verdict: run.verdict, tally: run.tally }]);
  return [run.status, run.verdict, run.tally.held, run.tally.failed, run.tally.unreached];
}

it.each([
  [[HOLDS], ['passed', 1, 0, 0]],
  [
    [HOLDS, FAILS, LATER],
    ['failed', 1, 1, 1],
  ],
  [
    [HOLDS, LATER],
    ['incomplete', 1, 0, 1],
  ],
  [[{ at: '10:00' }], ['unchecked', 0, 0, 0]],
])('gives a live run its verdict while it runs and when it is stopped (case %#)', (steps, wanted) =>
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market(steps), { speed: 1 });
    expect(await verdictOf(world, client, id)).toEqual(['running', ...wanted]);
    await client.stopRun(id);
    expect(await verdictOf(world, client, id)).toEqual(['stopped', ...wanted]);
  })(),
);

it(
  'calls a run with no expectation unchecked, and leaves its status as it was',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market());
    expect(await verdictOf(world, client, id)).toEqual(['passed', 'unchecked', 0, 0, 0]);
  }),
);

it(
  'does not let an expectation that was sent in stand for a scripted one',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([{ at: '10:00' }, LATER]), { speed: 0 });
    await client.sendSteps(id, [HOLDS]);
    expect(await verdictOf(world, client, id)).toEqual(['running', 'incomplete', 1, 0, 1]);
  }),
);

it(
  'does not pass a run that a fault cut short',
  inWorld(async (world, client) => {
    const { id } = await client.createRun(market([HOLDS]), { speed: 0 });
    await world.time.pass();
    const { runs } = world.process('matcher').sandbox;
    await runs.fail((await runs.get(id)).setup, 'A fault.', world.time.now());
    expect(await verdictOf(world, client, id)).toEqual(['error', 'incomplete', 1, 0, 0]);
  }),
);
