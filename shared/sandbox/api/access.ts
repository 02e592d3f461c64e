import { remind } from '../announce.ts';
import { addressesOf, isOpen, isSettled, runPartition, timelineOf } from '../runs.ts';
import type { Progress, RunSetup, StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import type { Call } from './call.ts';
import { Refusal } from './problem.ts';
import { waitFor } from './watcher.ts';

export const DAY_MILLIS = 86_400_000;
/** How long a request waits for the matchers before it answers without them. */
export const PATIENCE_SECONDS = 15;

/** A symbol that has not followed the clock for this long may never have been told to. */
const UNTOLD_MILLIS = 2_000;

const RUN_ID = /^[a-z0-9]{1,40}$/;

export const firmPartition = (firm: string): string => `firm/${firm}`;
export const requestsPartition = ({ id }: RunSetup): string => `requests/${id}`;

export const catchingUp = (): Refusal =>
  new Refusal(503, "The run's symbols are still catching up. Try again.");

/** When an ended run is forgotten. */
export function forgottenAt({ limits }: Sandbox, { setup, state }: StoredRun): number | null {
  const endedAt = state.endedAt ?? state.stoppedAt;
  return endedAt === null ? null : Math.min(endedAt + limits.keptDays * DAY_MILLIS, setup.expires * 1000);
}

/** The stop goes through the queues, behind every step that has had its 202. */
export async function stop({ runs, queue, clock }: Sandbox, run: StoredRun): Promise<StoredRun> {
  const { setup } = run;
  const stoppedAt = Math.min(clock.now(), setup.closesAt);
  const stopping = await runs.change(setup, (state) => (state.stoppedAt === null ? { stoppedAt } : null));
  if (stopping.state.status === 'running') {
    await queue.send(
      addressesOf(setup).map((address, index) => ({
        message: { ...address, kind: 'stop' },
        dedupId: `${setup.id}-${index}-stop`,
      })),
    );
  }
  return stopping;
}

/** Finishes a move of the clock whose sender crashed before it reached the queues, and never tried again. */
export async function finishMove(sandbox: Sandbox, run: StoredRun, progress?: Progress[]): Promise<void> {
  const setAt = timelineOf(run)?.setting.startsAt ?? Infinity;
  if (!isOpen(run) || sandbox.clock.now() < setAt + UNTOLD_MILLIS) return;
  if (!isSettled(run, progress ?? (await sandbox.runs.progress(run.setup)))) await remind(sandbox, run);
}

/** Waits for the last events of a run that has been told to stop. Null if they are slow to come. */
export function ending(sandbox: Sandbox, id: string): Promise<StoredRun | null> {
  return waitFor(sandbox, [runPartition(id)], PATIENCE_SECONDS, async () => {
    const run = await sandbox.runs.get(id);
    return run?.state.status === 'running' ? null : run;
  });
}

/** A run as it stands now: stopped if it has been open too long, and null if it has been forgotten. */
export async function currentRun(sandbox: Sandbox, id: string): Promise<StoredRun | null> {
  let run = RUN_ID.test(id) ? await sandbox.runs.get(id) : null;
  const now = sandbox.clock.now();
  if (!run || now >= run.setup.expires * 1000) return null;
  // The second case is a stop whose sender crashed before it reached the queues.
  const { status, stoppedAt } = run.state;
  const stalled = status === 'running' && stoppedAt !== null && now > stoppedAt + PATIENCE_SECONDS * 1000;
  if ((isOpen(run) && now >= run.setup.closesAt) || stalled) run = await stop(sandbox, run);
  return now >= (forgottenAt(sandbox, run) ?? Infinity) ? null : run;
}

/** Another firm's run looks just like one that does not exist. */
export async function visibleRun({ sandbox, firm, path }: Call): Promise<StoredRun> {
  const run = await currentRun(sandbox, path.id);
  if (run && (run.setup.owner === firm || run.setup.guests.includes(firm))) return run;
  throw new Refusal(404, 'Your firm has no run with this id. It may have expired.');
}

export async function ownRun(call: Call, what: string): Promise<StoredRun> {
  const run = await visibleRun(call);
  if (run.setup.owner !== call.firm) throw new Refusal(403, `Only a run's owner may ${what}.`);
  return run;
}
