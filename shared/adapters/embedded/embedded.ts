import { InputError } from '../../market/input.ts';
import { realTime, type Clock } from '../../sandbox/clock.ts';
import { claimFolder, openFolder } from './folder.ts';
import { Machines } from './machines.ts';
import { LmdbQueue } from './queue.ts';
import { LmdbShelf } from './shelf.ts';
import { LmdbStore } from './store.ts';

export interface Embedded {
  store: LmdbStore;
  queue: LmdbQueue;
  clock: Clock;
  close(): Promise<void>;
}

const SWEEP_MILLIS = 6 * 3_600_000;

/** The three adapters over one data folder. Nothing is delivered until the queue has a consumer. */
export async function openEmbedded(
  folder: string,
  onError: (error: unknown) => void,
  time: Pick<Clock, 'now' | 'sleep'> = realTime,
): Promise<Embedded> {
  const root = openFolder(folder);
  const server = claimFolder(root);
  if (server !== null) {
    await root.close();
    throw new InputError(`is in use by another server, process ${server}`, { file: folder });
  }
  const store = new LmdbStore(root);
  const queue = new LmdbQueue(root, onError);
  const clock = new Machines({ shelf: new LmdbShelf(root, store), queue, time, onError });

  const closing = new AbortController();
  const { signal } = closing;
  const sweeping = (async (): Promise<void> => {
    for (; !signal.aborted; await realTime.sleep(SWEEP_MILLIS, signal))
      await store.sweep(time.now(), signal).catch(onError);
  })();

  const close = async (): Promise<void> => {
    closing.abort();
    await Promise.all([sweeping, clock.close(), queue.close()]);
    await root.close();
  };
  return { store, queue, clock, close };
}
