import type { Database, RootDatabase } from 'lmdb';
import { realTime } from '../../sandbox/clock.ts';
import { groupOf, type BatchResult, type Delivery, type Envelope, type Queue } from '../../sandbox/queue.ts';

export type Consumer = (deliveries: Delivery[]) => Promise<Pick<BatchResult, 'retry'>>;

const BATCH_SIZE = 32;
const RETRY_MILLIS = { first: 50, longest: 5_000 };
const DELETE_WITHIN_MILLIS = 200;

/** One FIFO queue in memory, with a copy on disk that a restart delivers again. */
export class LmdbQueue implements Queue {
  /** By arrival: the group, a space and the message. */
  readonly #stored: Database<string, number>;
  readonly #groups = new Map<string, Delivery[]>();
  readonly #draining = new Map<string, Promise<void>>();
  readonly #closing = new AbortController();
  #consumer: Consumer | null = null;
  #last = 0;
  #done: number[] = [];
  #deleteTimer: NodeJS.Timeout | undefined;

  constructor(
    root: RootDatabase,
    private readonly onError: (error: unknown) => void,
  ) {
    this.#stored = root.openDB<string, number>({ name: 'queue', encoding: 'string' });
    for (const { key, value } of this.#stored.getRange()) {
      const space = value.indexOf(' ');
      this.#add((this.#last = key), value.slice(0, space), value.slice(space + 1));
    }
  }

  laneFor(): string {
    return 'embedded';
  }

  /**
   * The consumer starts before the copy is on disk, so that both writes share a commit. LMDB keeps their order,
   * so no message's outcome is ever stored ahead of an earlier message.
   */
  async send(envelopes: Envelope[]): Promise<void> {
    if (this.#closing.signal.aborted) throw new Error('The queue has closed.');
    this.#deleteDone();
    await Promise.all(
      envelopes.map(({ message }) => {
        const [id, group, body] = [++this.#last, groupOf(message), JSON.stringify(message)];
        const stored = this.#stored.put(id, `${group} ${body}`);
        this.#add(id, group, body);
        return stored;
      }),
    );
  }

  consume(consumer: Consumer): void {
    this.#consumer = consumer;
    for (const group of this.#groups.keys()) this.#drain(group);
  }

  async idle(): Promise<void> {
    await Promise.all(this.#draining.values());
  }

  /** Lets the batches under way finish. The rest wait on disk. */
  async close(): Promise<void> {
    this.#closing.abort();
    await this.idle();
    this.#deleteDone();
  }

  #add(id: number, group: string, body: string): void {
    const delivery = { id: String(id), group, body, attempt: 0 };
    if (!this.#groups.get(group)?.push(delivery)) this.#groups.set(group, [delivery]);
    this.#drain(group);
  }

  #drain(group: string): void {
    const consumer = this.#consumer;
    if (!consumer || this.#draining.has(group)) return;
    this.#draining.set(
      group,
      Promise.resolve().then(() => this.#deliver(group, consumer)),
    );
  }

  async #deliver(group: string, consumer: Consumer): Promise<void> {
    const waiting = this.#groups.get(group) as Delivery[];
    const { signal } = this.#closing;
    while (waiting.length > 0 && !signal.aborted) {
      const batch = waiting.splice(0, BATCH_SIZE).map((each) => ({ ...each, attempt: each.attempt + 1 }));
      const { retry } = await consumer(batch);
      const failed = batch.filter(({ id }) => retry.includes(id));
      waiting.unshift(...failed);
      // A delete rides with the next commit rather than hold up the next order with one of its own.
      for (const { id } of batch) if (!retry.includes(id)) this.#done.push(Number(id));
      this.#deleteTimer ??= setTimeout(() => this.#deleteDone(), DELETE_WITHIN_MILLIS);
      const attempt = failed[0]?.attempt;
      if (attempt)
        await realTime.sleep(Math.min(RETRY_MILLIS.longest, RETRY_MILLIS.first * 2 ** attempt), signal);
    }
    this.#groups.delete(group);
    this.#draining.delete(group);
  }

  #deleteDone(): void {
    clearTimeout(this.#deleteTimer);
    this.#deleteTimer = undefined;
    for (const id of this.#done.splice(0)) this.#stored.remove(id).catch(this.onError);
  }
}
