import type { Json, SavedRecord } from '../../engine/saving/records.ts';
import type { AuctionView } from '../../engine/views.ts';
import type { CheckState } from '../../scenario/expect.ts';
import type { AuctionMessage } from '../queue.ts';
import type { Progress } from '../runs.ts';
import type { Release, Setting } from '../timeline.ts';

/** The periods of one auction so far. The machine is led through each, however far it has fallen behind. */
export interface AuctionLog {
  periods: Pick<AuctionView, 'period' | 'extension' | 'ends'>[];
  over: boolean;
}

export type Waiting = Pick<AuctionMessage, 'kind' | 'auction' | 'turn' | 'token' | 'dueAt'>;

/** How far a check has read: the last event that it saw, the entry to read on from, and what it has found. */
export interface Seen {
  entry: number;
  seq: number;
  state?: CheckState;
  /** What an `await` that has ended hands on. */
  unseen?: CheckState['unseen'];
}

interface Kinds {
  progress: Omit<Progress, 'entry'>;
  /** The last expectation. */
  checked: Seen;
  /** The `await` under way: what it has read, and when it runs out of time. */
  awaitSaw: Seen | null;
  awaitsUntil: number | null;
  /** The last `await` of this symbol to end. */
  release: Release;
  /** The setting of the clock that the symbol follows. */
  setting: Setting;
  /** How many of a request's steps have been applied, if an entry may close between them. */
  applying: { request: string; done: number };
  /** When the timers that are running are due. */
  timers: number[];
  /** The machines' messages that have no answer yet. */
  waiting: Waiting[];
  /** The number of the auction under way, or 0. */
  current: number;
  [auction: `auction/${number}`]: AuctionLog;
  [applied: `request/${string}`]: 1;
}

/** The matcher's own state for one symbol. Like the engine's, it is stored as changes to keyed records. */
export class Notes {
  readonly #values = new Map<string, Json>();
  readonly #changed = new Set<string>();

  get<Key extends keyof Kinds>(key: Key): Readonly<Kinds[Key]> | undefined {
    return this.#values.get(key) as Kinds[Key] | undefined;
  }

  set<Key extends keyof Kinds>(key: Key, value: Kinds[Key]): void {
    this.#values.set(key, value as unknown as Json);
    this.#changed.add(key);
  }

  get changed(): boolean {
    return this.#changed.size > 0;
  }

  load(records: SavedRecord[]): void {
    for (const [key, value] of records) this.#values.set(key, value);
  }

  save(): SavedRecord[] {
    return [...this.#values];
  }

  takeChanges(): SavedRecord[] {
    const changes = [...this.#changed].map((key): SavedRecord => [key, this.#values.get(key) as Json]);
    this.#changed.clear();
    return changes;
  }
}
