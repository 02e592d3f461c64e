import { addressesOf, readingOf, type StoredRun } from './runs.ts';
import type { Sandbox } from './sandbox.ts';
import { versionOf } from './timeline.ts';

/** Tells every symbol of a live run how its clock is set. It goes behind each step that has had its 202. */
export async function announce({ queue, clock }: Sandbox, run: StoredRun): Promise<void> {
  const reading = readingOf(run, clock.now());
  await queue.send(
    addressesOf(run.setup).map((address, index) => ({
      message: { ...address, kind: 'wake', reading },
      dedupId: `${run.setup.id}-${index}-setting-${reading ? versionOf(reading.setting) : 0}`,
    })),
  );
}
