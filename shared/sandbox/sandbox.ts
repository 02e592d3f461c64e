import { randomBytes } from 'node:crypto';
import { Allowances } from './allowances.ts';
import type { Clock } from './clock.ts';
import { Journal, type NumberedEntry } from './journal/journal.ts';
import { Replicas } from './journal/replicas.ts';
import { LIMITS, type Limits } from './limits.ts';
import { Locks } from './locks.ts';
import type { Queue } from './queue.ts';
import { Recent } from './recent.ts';
import { Records } from './records.ts';
import { Runs, type RunSetup } from './runs.ts';
import type { Store } from './store.ts';

export interface SandboxOptions {
  store: Store;
  queue: Queue;
  clock: Clock;
  limits?: Partial<Limits>;
  /** No other process serves the store, and writes to it and to the queue become durable in the order made. */
  alone?: boolean;
  /** Told of each failure that is not the caller's fault. */
  onError: (error: unknown, context: Record<string, string | number>) => void;
  /** Names runs, and requests that have no Idempotency-Key: letters and digits that never repeat. */
  newId?: () => string;
}

/** In events and records. */
const ENTRY_CACHE_WEIGHT = 100_000;

/** What the API and the matcher share in one process: the adapters, and caches that may be lost at any time. */
export class Sandbox {
  readonly store: Store;
  readonly queue: Queue;
  readonly clock: Clock;
  readonly limits: Limits;
  readonly alone: boolean;
  readonly onError: SandboxOptions['onError'];
  readonly newId: () => string;
  readonly records: Records;
  readonly runs: Runs;
  readonly allowances: Allowances;
  readonly replicas = new Replicas();
  /** Held while steps with an Idempotency-Key are taken. */
  readonly requests = new Locks();
  /** Held while a symbol sees whether the others have gathered. */
  readonly gatherings = new Locks();
  /** For each run, the version of the last setting that this process has told every symbol of. */
  readonly announced = new Recent<number>(1_000);
  readonly #entries = new Recent<NumberedEntry>(ENTRY_CACHE_WEIGHT);

  constructor({ store, queue, clock, limits, alone = false, onError, newId }: SandboxOptions) {
    this.store = store;
    this.queue = queue;
    this.clock = clock;
    this.limits = { ...LIMITS, ...limits };
    this.alone = alone;
    this.onError = onError;
    this.newId = newId ?? (() => randomBytes(10).toString('hex'));
    this.records = new Records(store);
    this.runs = new Runs(this.records);
    this.allowances = new Allowances(this.records);
  }

  journal(setup: RunSetup, symbol: string): Journal {
    return new Journal(this.records, this.#entries, setup, symbol);
  }

  journals(setup: RunSetup): Journal[] {
    return setup.symbols.map(({ security }) => this.journal(setup, security.symbol));
  }
}
