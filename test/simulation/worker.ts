// Plays the seeds that main.ts sends it, so that a long simulation can use every core.
import { runTrial, trialOf } from './trial.ts';

process.on('message', async (seed: number) => {
  const trial = trialOf(seed);
  const commands = trial.scenario.steps.length;
  process.send!({ ...(await runTrial(trial)), commands, live: trial.live ? commands : 0 });
});
