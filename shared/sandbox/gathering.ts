// Each symbol of a live run follows the clock by itself, so any moment that the API chose might have passed for one of
// them. For a step that all must have at one time, the clock stands until each has said where it is, and the step
// then gets the latest of those times. One write of the run's state gives it to every symbol.
import { START_OF_DAY } from '../market/calendar.ts';
import { announce } from './announce.ts';
import { isOpen, timelineOf } from './runs.ts';
import type { JointStep, Progress, RunSetup, RunState, StoredRun } from './runs.ts';
import type { Sandbox } from './sandbox.ts';
import { later, versionOf, type Moment, type Setting, type Timeline } from './timeline.ts';

/** The setting with which the clock went on after this request's step, if that has been given its time. */
export function settingAfter({ days, breakers = [] }: RunState, request: string): Setting | undefined {
  return [...breakers, ...days].find((each) => each.request === request)?.setting;
}

/** Stops the clock for a step. */
export function gather(run: StoredRun, pending: JointStep, now: number): Partial<RunState> {
  const timeline = timelineOf(run) as Timeline;
  const clock = timeline.movedTo(later(timeline.setting, timeline.momentAt(now)), now);
  return { clock: { ...clock, gathering: true }, pending, timedBy: undefined };
}

/** Gives the pending step its time, and lets the clock go on. */
function timed(run: StoredRun, progress: Progress[], now: number): Partial<RunState> {
  const { days, breakers = [] } = run.state;
  const [step, timeline] = [run.state.pending as JointStep, timelineOf(run) as Timeline];
  const at = progress.map((each) => each.at as Moment).reduce(later);
  if ('level' in step) {
    // A move that an `await` holds up keeps its target.
    const clock = timeline.movedTo(later(timeline.setting, at), now);
    return { clock, breakers: [...breakers, { ...step, at, setting: clock }], pending: undefined };
  }
  const clock = timeline.movedTo({ date: step.date, time: START_OF_DAY }, now);
  return { clock, days: [...days, { ...step, from: at.time, setting: clock }], pending: undefined };
}

/** For a symbol that has reported where it stands. The last one to do so gives the step its time. Safe to repeat. */
export function endGathering(sandbox: Sandbox, setup: RunSetup, symbol: string): Promise<void> {
  const { runs, clock, gatherings } = sandbox;
  return gatherings.hold(setup.id, async () => {
    let run = (await runs.get(setup.id)) as StoredRun;
    if (run.state.pending && isOpen(run)) {
      const version = versionOf(run.state.clock as Setting);
      const progress = await runs.progressIfAll(setup, symbol, ({ setting = -1 }) => setting >= version);
      if (!progress) return;
      // An `await` that has ended meanwhile moves the symbols again, and they report again.
      run = await runs.change(setup, (state) =>
        state.stoppedAt === null && versionOf(state.clock as Setting) === version
          ? { ...timed({ setup, state }, progress, clock.now()), timedBy: symbol }
          : null,
      );
    }
    if (run.state.timedBy === symbol) await announce(sandbox, run);
  });
}
