import { setTimeout as sleep } from 'node:timers/promises';
import type { MarketTime } from '../market/time.ts';
import type { Refusal } from '../protocols/entry/refusal.ts';
import type { Table } from '../protocols/session/records.ts';
import { ApiError } from '../sandbox/client.ts';
import { LIMITS } from '../sandbox/limits.ts';
import type { StepDocument } from '../scenario/schema.ts';
import { refusalOf } from './steps.ts';
import type { GatewayStore } from './store.ts';

/** A step, and whose it is. */
export interface Parcel {
  step: StepDocument;
  /** Names the request that it answers, if any. */
  tag?: string;
  /** Its seat's place, and the market's time as it came. Release 0.1.0 had none, and tags were whole. */
  from?: { seat: number; at: MarketTime };
}

interface Entry extends Parcel {
  number: number;
  /** Why the API refused the step that this one is the record of. */
  refusal?: Refusal;
}

interface Progress {
  count: number;
  /** How many entries at the front are being sent. Until the API answers, they go again as the same request. */
  batch: number;
  /** Entries up to this number go one at a time, to find the one that the API refused. */
  singlyThrough: number;
}

export interface OutboxOptions {
  /** Resolves once the API has stored the steps, however many tries that takes. */
  send(parcels: Parcel[], key: string): Promise<unknown>;
  /** The API would take neither this, nor a record of its refusal. */
  refused(parcel: Parcel, refusal: Refusal): void;
  /** The API has answered a request. */
  progressed(): void;
  failed(error: unknown): void;
}

/** The API refuses these steps, and may take others. */
const REFUSALS = [400, 403, 413, 422];
const RUN_HAS_ENDED = 409;

/** Delivers steps to the run once each and in order, through outages and restarts. */
export class Outbox {
  private readonly saved: Table<Entry>;
  private readonly savedProgress: Table<Progress>;
  private readonly entries: Entry[];
  private readonly progress: Progress;
  private options?: OutboxOptions;
  private sending = false;

  constructor(
    private readonly store: GatewayStore,
    private readonly oneSymbolAtATime: () => boolean = () => false,
  ) {
    const records = store.records('outbox');
    this.saved = records.table('entries');
    this.savedProgress = records.table('progress');
    this.entries = [...this.saved.values()];
    this.progress = this.savedProgress.get('') ?? { count: 0, batch: 0, singlyThrough: 0 };
    store.aroundCommit(
      () => this.formBatch(),
      () => void this.sendBatch().catch(this.options?.failed),
    );
  }

  /** How many steps it has been given. */
  get added(): number {
    return this.progress.count;
  }

  /** How many of those have left it. */
  get delivered(): number {
    return this.progress.count - this.entries.length;
  }

  add({ step, tag, from }: Parcel): void {
    const entry = { number: ++this.progress.count, tag, step, from };
    this.entries.push(entry);
    this.saved.set(entry.number, entry);
    this.savedProgress.set('', this.progress);
    // While a request is out, its answer brings the next commit.
    if (!this.sending) this.store.commitSoon();
  }

  start(options: OutboxOptions): void {
    this.options = options;
    this.store.commitSoon();
  }

  /** Waits until all is delivered, for at most `millis`. */
  async drain(millis: number): Promise<void> {
    const end = performance.now() + millis;
    while (this.options && this.entries.length > 0 && performance.now() < end) await sleep(10);
  }

  stop(): void {
    this.options = undefined;
  }

  private formBatch(): void {
    const [first] = this.entries;
    if (!first || this.progress.batch > 0) return;
    const most = first.number <= this.progress.singlyThrough ? 1 : LIMITS.stepsPerRequest;
    const other = this.oneSymbolAtATime()
      ? this.entries.findIndex(({ step }) => step.symbol !== first.step.symbol)
      : -1;
    this.progress.batch = Math.min(other < 0 ? this.entries.length : other, most);
    this.savedProgress.set('', this.progress);
  }

  /** Puts the record of a refused step in its place. False if there can be none. */
  private putOnRecord(entry: Entry, refusal: Refusal): boolean {
    const step = refusalOf(entry.step, refusal);
    if (step) this.saved.set(entry.number, Object.assign(entry, { step, refusal }));
    return step !== null;
  }

  private async sendBatch(): Promise<void> {
    const { options, progress } = this;
    if (!options || this.sending || progress.batch === 0) return;
    const batch = this.entries.slice(0, progress.batch);
    const first = batch[0] as Entry;
    this.sending = true;
    let refusal: Refusal | undefined;
    try {
      await options.send(batch, `${first.number}+${batch.length}${first.refusal ? 'r' : ''}`);
    } catch (error) {
      // The end of the run's events will answer these.
      if (error instanceof ApiError && error.status === RUN_HAS_ENDED) return this.stop();
      if (!(error instanceof ApiError && REFUSALS.includes(error.status))) throw error;
      refusal = { reason: 'api-refused', why: error.message };
    }
    if (!this.options) return;
    if (refusal && batch.length > 1) progress.singlyThrough = first.number + batch.length - 1;
    else if (!refusal || !this.putOnRecord(first, refusal)) {
      for (const { number } of this.entries.splice(0, batch.length)) this.saved.delete(number);
      if (refusal) options.refused(first, first.refusal ?? refusal);
    }
    progress.batch = 0;
    this.savedProgress.set('', progress);
    this.sending = false;
    if (this.entries.length > 0) this.store.commitSoon();
    options.progressed();
  }
}
