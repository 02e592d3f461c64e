import type { Journal } from '../journal/journal.ts';
import { addressesOf, isOpen, isSettled, readingOf, runPartition, timelineOf } from '../runs.ts';
import type { Progress, RunSetup, StoredRun } from '../runs.ts';
import type { Sandbox } from '../sandbox.ts';
import { compareMoments, type Moment, type Release } from '../timeline.ts';
import { PATIENCE_SECONDS } from './access.ts';
import { waitFor } from './watcher.ts';

/** A request may drain the queues twice, or once and then wait for a move. */
const DRAIN_SECONDS = PATIENCE_SECONDS / 3;

/**
 * Waits until each symbol of a live run has applied all that is in its queue, and gives where they then are, earliest
 * first. A symbol that has ended goes on to `moment`. Null if they are slow.
 */
export async function drain(sandbox: Sandbox, run: StoredRun, moment?: Moment): Promise<Moment[] | null> {
  const { setup } = run;
  const { queue, replicas, runs, clock } = sandbox;
  const [mark, reading] = [sandbox.newId(), readingOf(run, clock.now())];
  const { date, time } = moment ?? { date: setup.date, time: 0 };
  await queue.send(
    addressesOf(setup).map((address, index) => ({
      message: { ...address, kind: 'sync', mark, date, time, reading },
      dedupId: `${mark}-${index}`,
    })),
  );
  const journals = sandbox.journals(setup);
  const partitions = journals.map(({ partition }) => partition);
  const drained = new Map<Journal, { at: Moment; release?: Release }>();
  const symbols = await waitFor(sandbox, partitions, DRAIN_SECONDS, async () => {
    const look = (journal: Journal): Promise<void> =>
      replicas.use(journal, ({ notes, committedAt }) => {
        if (notes.get(`request/${mark}`))
          drained.set(journal, { at: committedAt as Moment, release: notes.get('release') });
      });
    await Promise.all(journals.filter((journal) => !drained.has(journal)).map(look));
    return drained.size === journals.length ? [...drained.values()] : null;
  });
  if (!symbols) return null;
  const [last] = symbols.flatMap(({ release }) => release ?? []).sort((a, b) => b.awaited - a.awaited);
  // Its symbol is about to tell the run too, but the caller reads the run next.
  if (last) await runs.noteAwaits(setup, last);
  return symbols.map(({ at }) => at).sort(compareMoments);
}

export async function ifSettled({ runs }: Sandbox, setup: RunSetup): Promise<[StoredRun, Progress[]] | null> {
  // A symbol reports last, so the state that is read after its report has all that it did.
  const progress = await runs.progress(setup);
  const run = (await runs.get(setup.id)) as StoredRun;
  return isSettled(run, progress) ? [run, progress] : null;
}

/** Waits for all that the steps sent so far set off, such as the jump after an `await`. False if that is slow. */
export async function comeToRest(sandbox: Sandbox, run: StoredRun): Promise<boolean> {
  const { setup } = run;
  if (!(await drain(sandbox, run))) return false;
  const settled = () => ifSettled(sandbox, setup);
  return (await waitFor(sandbox, [runPartition(setup.id)], DRAIN_SECONDS, settled)) !== null;
}

/** Whether a step that is still queued may move the clock, by meeting an `await`. */
export function isHeld({ clock }: Sandbox, run: StoredRun): boolean {
  return isOpen(run) && (timelineOf(run)?.isHeldAt(clock.now()) ?? false);
}
