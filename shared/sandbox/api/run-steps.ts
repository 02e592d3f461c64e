// Steps for the whole run go on its state before any symbol hears of them.
import { START_OF_DAY } from '../../market/calendar.ts';
import { remind } from '../announce.ts';
import { gather, settingAfter } from '../gathering.ts';
import type { Limits } from '../limits.ts';
import { isOpen, runPartition, timelineOf } from '../runs.ts';
import type { DayChange, JointStep, RunSetup, RunState, StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import type { Setting, Timeline } from '../timeline.ts';
import { catchingUp } from './access.ts';
import { holdTo, Refusal } from './problem.ts';
import { waitFor } from './watcher.ts';

type Changes = Partial<RunState> | null;

/**
 * Changes the state of an open run, as soon as no step waits for its time. It goes on until `done` holds or the run
 * is no longer open, and refuses with a 503 at the real time `until`.
 */
export async function changeInTurn(
  sandbox: Sandbox,
  setup: RunSetup,
  until: number,
  done: (state: RunState) => boolean | Promise<boolean>,
  change: (state: RunState) => Changes | Promise<Changes>,
): Promise<StoredRun> {
  const seconds = (until - sandbox.clock.now()) / 1000;
  const changed = await waitFor(sandbox, [runPartition(setup.id)], seconds, async () => {
    const run = await sandbox.runs.change(setup, async (state) =>
      state.stoppedAt !== null || state.pending || (await done(state)) ? null : change(state),
    );
    if (!isOpen(run) || (await done(run.state))) return run;
    // Whoever stopped the clock may have crashed before telling the symbols.
    await remind(sandbox, run);
    return null;
  });
  if (!changed) throw catchingUp();
  return changed;
}

/** Refuses steps that the run has no room or no date for. */
export function vetRunSteps(limits: Limits, state: RunState, steps: JointStep[]): void {
  const days = steps.flatMap((step) => ('date' in step ? [step.date] : []));
  const [first] = days;
  if (first && state.days.some(({ date }) => date >= first))
    throw new Refusal(409, 'Another request has just changed the day.');
  holdTo(limits, 'daysPerRun', state.days.length + days.length);
  holdTo(limits, 'breakersPerRun', (state.breakers?.length ?? 0) + steps.length - days.length);
}

/** Says whether the days have begun. If not, the run has ended. */
export async function beginDays(
  sandbox: Sandbox,
  setup: RunSetup,
  days: DayChange[],
  until: number,
): Promise<boolean> {
  const begun = (state: RunState): boolean => settingAfter(state, days[0]?.request as string) !== undefined;
  const after = await changeInTurn(sandbox, setup, until, begun, (state) => {
    vetRunSteps(sandbox.limits, state, days);
    const [timeline, now] = [timelineOf({ setup, state }) as Timeline, sandbox.clock.now()];
    // Each day has a setting of its own, so that a symbol is behind until it has begun the last.
    const sent = days.map((day, index) => {
      const setting = timeline.movedTo({ date: day.date, time: START_OF_DAY }, now);
      return { ...day, setting: { ...setting, number: setting.number + index } };
    });
    return { days: [...state.days, ...sent], clock: sent.at(-1)?.setting };
  });
  return begun(after.state);
}

/** Gives a step to every symbol at one time, and then the clock's setting. Nothing if the run ended first. */
export async function giveToAll(
  sandbox: Sandbox,
  setup: RunSetup,
  step: JointStep,
  until: number,
): Promise<Setting | undefined> {
  const timed = (state: RunState): boolean => settingAfter(state, step.request) !== undefined;
  const after = await changeInTurn(sandbox, setup, until, timed, (state) => {
    vetRunSteps(sandbox.limits, state, [step]);
    return gather({ setup, state }, step, sandbox.clock.now());
  });
  return settingAfter(after.state, step.request);
}
