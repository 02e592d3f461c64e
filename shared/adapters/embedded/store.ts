import type { Database, RootDatabase } from 'lmdb';
import { setImmediate } from 'node:timers/promises';
import type { Item, Range, Store } from '../../sandbox/store.ts';

/** A value is its expiry, as a 64-bit float that is 0 for never, and then its data. */
const HEAD_BYTES = 8;
const PAGE_BYTES = 1_000_000;
const SWEEP_KEYS = 200;

// No partition has a space, and a space sorts before all else that one may have.
const keyOf = (partition: string, key: string): string => `${partition} ${key}`;

function itemOf(
  partition: string,
  key: string,
  { value, version = 1 }: { value: Buffer; version?: number },
): Item {
  const expires = value.readDoubleBE(0);
  return { partition, key, version, data: value.subarray(HEAD_BYTES), ...(expires > 0 && { expires }) };
}

/** Writes made in one turn of the event loop share one durable commit. */
export class LmdbStore implements Store {
  /** LMDB writes whole pages. */
  readonly plainBytes = 4_000;
  readonly #items: Database<Buffer, string>;
  readonly #listeners = new Map<string, Set<() => void>>();

  constructor(root: RootDatabase) {
    this.#items = root.openDB<Buffer, string>({ name: 'items', encoding: 'binary', useVersions: true });
  }

  async get(partition: string, key: string): Promise<Item | null> {
    const entry = this.#items.getEntry(keyOf(partition, key));
    return entry ? itemOf(partition, key, entry) : null;
  }

  async list(partition: string, { from, to, limit, descending = false }: Range): Promise<Item[]> {
    const [start, end] = (descending ? [to, from] : [from, to]).map((key) => keyOf(partition, key));
    const range = { start, end, limit, reverse: descending, inclusiveEnd: true, versions: true };
    const items: Item[] = [];
    let bytes = 0;
    for (const entry of this.#items.getRange(range)) {
      items.push(itemOf(partition, entry.key.slice(partition.length + 1), entry));
      if ((bytes += entry.value.length) >= PAGE_BYTES) break;
    }
    return items;
  }

  async put({ partition, key, version, data, expires = 0 }: Item, ifVersion?: number): Promise<boolean> {
    const value = Buffer.allocUnsafe(HEAD_BYTES + data.length);
    value.writeDoubleBE(expires);
    value.set(data, HEAD_BYTES);
    const id = keyOf(partition, key);
    const written = await (ifVersion === 0
      ? this.#items.ifNoExists(id, () => void this.#items.put(id, value, version))
      : this.#items.put(id, value, version, ifVersion));
    if (written) this.#listeners.get(partition)?.forEach((listener) => listener());
    return written;
  }

  watch(partition: string, listener: () => void): () => void {
    const listeners = this.#listeners.get(partition) ?? new Set();
    this.#listeners.set(partition, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && listeners.size === 0) this.#listeners.delete(partition);
    };
  }

  /** Deletes what has expired by `now`, in milliseconds, a little at a time so that trading goes on. */
  async sweep(now: number, signal?: AbortSignal): Promise<void> {
    for (let start = ''; !signal?.aborted; await setImmediate()) {
      const entries = [...this.#items.getRange({ start, exclusiveStart: true, limit: SWEEP_KEYS })];
      const expired = entries.filter(({ value }) => (value.readDoubleBE(0) || Infinity) * 1000 <= now);
      await Promise.all(expired.map(({ key }) => this.#items.remove(key)));
      const last = entries.at(-1);
      if (!last) return;
      start = last.key;
    }
  }
}
