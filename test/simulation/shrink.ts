import { START_OF_DAY } from '../../shared/market/calendar.ts';
import type { Scenario } from '../../shared/scenario/types.ts';
import { runTrial, type Trial } from './trial.ts';

/** Steps that stand or fall together: a day's change is one step for each symbol. */
function unitsOf({ steps }: Scenario) {
  const units = [];
  for (const step of steps) {
    const last = units.at(-1)?.[0].command;
    if (step.command.action === 'nextDay' && last?.date === step.command.date) units.at(-1).push(step);
    else units.push([step]);
  }
  return units;
}

/** Ends every symbol at the last moment. Null if time would go back. */
function mended(scenario: Scenario, units): Scenario | null {
  const steps = units.flat();
  let time = START_OF_DAY;
  for (const { command } of steps) {
    if (command.action !== 'nextDay' && command.time < time) return null;
    time = command.action === 'nextDay' ? START_OF_DAY : command.time;
  }
  while (steps.at(-1)?.command.action === 'advance') steps.pop();
  const ends = scenario.securities.map(({ symbol }) => ({ symbol, command: { action: 'advance', time } }));
  return { ...scenario, steps: [...steps, ...ends] };
}

export const kindOf = (failure: string | null) => failure?.split(':')[0];

/** Drops runs of steps, long ones first, while the trial still fails in the same way. */
export async function shrink(trial: Trial, run = runTrial): Promise<Trial> {
  const kind = kindOf((await run(trial)).failure);
  const fails = async (candidate: Trial) => kindOf((await run(candidate)).failure) === kind;
  let smallest = (await fails({ ...trial, faults: 0 })) ? { ...trial, faults: 0 } : trial;
  let units = unitsOf(trial.scenario);
  for (let length = units.length >> 1; length >= 1;) {
    const before = units.length;
    for (let end = units.length; end > 0; end -= length) {
      const fewer = units.toSpliced(Math.max(0, end - length), Math.min(end, length));
      const scenario = mended(trial.scenario, fewer);
      if (scenario && (await fails({ ...smallest, scenario })))
        [units, smallest] = [fewer, { ...smallest, scenario }];
    }
    if (length > 1 || units.length === before) length >>= 1;
  }
  return smallest;
}
