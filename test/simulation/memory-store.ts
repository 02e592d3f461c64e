import type { Item, Range, Store } from '../../shared/sandbox/store.ts';

/** An item's size as DynamoDB bills it: five one-letter names, two strings, the data and two numbers. */
function sizeOf({ partition, key, version, data, expires }: Item) {
  const number = (value?: number) => (value === undefined ? 0 : 2 + Math.ceil(String(value).length / 2));
  return 3 + partition.length + key.length + data.length + number(version) + number(expires);
}

/** A store in memory, with DynamoDB's limits and its way of counting write units. */
export class MemoryStore implements Store {
  readonly partitions = new Map<string, { keys: string[]; items: Map<string, Item> }>();
  writeUnits = 0;
  private readonly listeners = new Set<{ partition: string; listener: () => void }>();

  async get(partition: string, key: string) {
    return this.partitions.get(partition)?.items.get(key) ?? null;
  }

  async list(partition: string, { from, to, limit = Infinity, descending }: Range) {
    const { keys = [], items } = this.partitions.get(partition) ?? {};
    const [first, end] = [firstFrom(keys, from), firstFrom(keys, `${to}\0`)];
    const page: Item[] = [];
    for (let bytes = 0; page.length < Math.min(limit, end - first) && bytes < 2 ** 20;) {
      const item = items!.get(keys[descending ? end - 1 - page.length : first + page.length]!)!;
      bytes += sizeOf(item);
      page.push(item);
    }
    return page;
  }

  async put(item: Item, ifVersion?: number) {
    if (sizeOf(item) > 400 * 1024) throw new Error(`${item.key} is over 400 KB.`);
    if (!this.partitions.has(item.partition))
      this.partitions.set(item.partition, { keys: [], items: new Map() });
    const { keys, items } = this.partitions.get(item.partition)!;
    const before = items.get(item.key);
    // A unit for each KB of the larger of the item before and after, even if the condition fails.
    this.writeUnits += Math.ceil(Math.max(sizeOf(item), before ? sizeOf(before) : 0) / 1024);
    if (ifVersion !== undefined && ifVersion !== (before?.version ?? 0)) return false;
    if (!before) keys.splice(firstFrom(keys, item.key), 0, item.key);
    items.set(item.key, item);
    for (const { partition, listener } of this.listeners) if (partition === item.partition) listener();
    return true;
  }

  /** The embedded store's `watch`, which DynamoDB lacks. */
  listen = (partition: string, listener: () => void) => {
    const entry = { partition, listener };
    this.listeners.add(entry);
    return () => void this.listeners.delete(entry);
  };
}

function firstFrom(keys: string[], key: string) {
  let [low, high] = [0, keys.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (keys[middle]! < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
