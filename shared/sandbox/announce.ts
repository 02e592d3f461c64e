import { addressesOf, readingOf, timelineOf, type StoredRun } from './runs.ts';
import type { Sandbox } from './sandbox.ts';
import { versionOf } from './timeline.ts';

function versionIn(run: StoredRun): number {
  const setting = timelineOf(run)?.setting;
  return setting ? versionOf(setting) : 0;
}

/** Tells every symbol of a live run how its clock is set. It goes behind each step that has had its 202. */
export async function announce({ queue, clock, announced }: Sandbox, run: StoredRun): Promise<void> {
  const [reading, version] = [readingOf(run, clock.now()), versionIn(run)];
  await queue.send(
    addressesOf(run.setup).map((address, index) => ({
      message: { ...address, kind: 'wake', reading },
      dedupId: `${run.setup.id}-${index}-setting-${version}`,
    })),
  );
  announced.set(run.setup.id, version);
}

/** Announces the setting, unless this process knows that it has been. */
export async function remind(sandbox: Sandbox, run: StoredRun): Promise<void> {
  if (sandbox.announced.get(run.setup.id) !== versionIn(run)) await announce(sandbox, run);
}
