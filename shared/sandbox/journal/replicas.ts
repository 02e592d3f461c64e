import { Locks } from '../locks.ts';
import { Recent } from '../recent.ts';
import type { Journal } from './journal.ts';
import { Replica } from './replica.ts';

/** Replicas are weighed by their events, which bound the orders that they remember. */
const CACHE_WEIGHT = 3_000_000;
const EMPTY_WEIGHT = 2_000;

/** The replicas that this process has open. They are only a cache: each use starts by catching up with the store. */
export class Replicas {
  readonly #open = new Recent<Replica>(CACHE_WEIGHT);
  readonly #locks = new Locks();

  /** One use of a replica at a time. `work` must commit all that it changes; if it throws, the replica is forgotten. */
  use<Result>(journal: Journal, work: (replica: Replica) => Result | Promise<Result>): Promise<Result> {
    const key = journal.partition;
    return this.#locks.hold(key, async () => {
      const replica = this.#open.get(key) ?? new Replica(journal);
      this.#open.delete(key);
      await replica.refresh();
      const result = await work(replica);
      this.#open.set(key, replica, EMPTY_WEIGHT + replica.engine.seq);
      return result;
    });
  }
}
