import { shrink } from './shrink.ts';
import { runTrial, trialOf } from './trial.ts';

const short = (seed, live) => trialOf(seed, { live, commands: live === true ? 120 : 600 });

it.each([
  ['played at once', false],
  ['live', true],
  ['stepped', 'stepped'],
])('gives the events of an undisturbed run under every kind of fault, %s', async (_name, live) => {
  const injected = new Set();
  let auctions = 0;
  // The rarer faults take more seeds to turn up.
  for (let seed = 1; seed <= 4 || (injected.size < 10 && seed <= 40); seed++) {
    const outcome = await runTrial({ ...short(seed, live), faults: 0.04 });
    expect({ seed, failure: outcome.failure }).toEqual({ seed, failure: null });
    for (const fault of Object.keys(outcome.injected)) injected.add(fault);
    auctions += outcome.auctions;
  }
  expect(auctions).toBeGreaterThan(0);
  expect([...injected].sort()).toEqual([
    'another matcher',
    'crash after a write',
    'crash before a write',
    'late duplicate',
    'late timer',
    'lost answer',
    'lost reply',
    'redelivery',
    'throttling',
    'two matchers',
  ]);
});

it('repeats itself from a seed', async () => {
  expect(await runTrial(short(7, true))).toEqual(await runTrial(short(7, true)));
});

it('shrinks a failure to the steps that cause it', async () => {
  const trial = short(3, false);
  const culprits = trial.scenario.steps.filter(({ command }) => command.action === 'order').slice(20, 22);
  const run = async ({ scenario }) => ({
    failure: culprits.every((step) => scenario.steps.includes(step)) ? 'planted: both' : null,
  });
  const { scenario, faults } = await shrink(trial, run);
  expect(scenario.steps.filter(({ command }) => command.action !== 'advance')).toEqual(culprits);
  expect(faults).toBe(0);
});
