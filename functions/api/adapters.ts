import { openQueues } from '../../shared/adapters/aws/queue.ts';
import { openTable } from '../../shared/adapters/aws/store.ts';
import { realTime } from '../../shared/sandbox/clock.ts';
import { laneUrls, notGranted, type Settings } from '../settings.ts';

export function apiAdapters(settings: Settings, listed: string[]) {
  return {
    store: openTable(settings.TABLE_NAME),
    queue: openQueues(listed, laneUrls(settings)),
    clock: { ...realTime, startAuction: notGranted, startTimer: notGranted, answer: notGranted },
  };
}
