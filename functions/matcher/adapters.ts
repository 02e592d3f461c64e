import { openBatches } from '../../shared/adapters/aws/batch.ts';
import { openClock } from '../../shared/adapters/aws/clock.ts';
import { openQueues } from '../../shared/adapters/aws/queue.ts';
import { openTable } from '../../shared/adapters/aws/store.ts';
import { laneUrls, type MatcherSettings, notGranted } from '../settings.ts';

export function matcherAdapters(settings: MatcherSettings) {
  const machines = { haltAuction: settings.HALT_AUCTION_ARN, timer: settings.TIMER_ARN };
  return {
    store: openTable(settings.TABLE_NAME),
    queue: { ...openQueues([], laneUrls(settings)), laneFor: notGranted },
    clock: openClock(machines, laneUrls(settings)),
    batches: openBatches(settings.DEAD_LETTERS_URL),
  };
}
