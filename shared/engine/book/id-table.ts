const FIRST_CAPACITY = 64;

/**
 * FNV-1a, with the high bits folded in, since only the low ones choose a slot. The last character is only added:
 * firms number their orders, and so neighbours share a cache line. Never 0, which marks a free slot.
 */
function hashOf(id: string): number {
  let hash = 0x811c9dc5 | 0;
  const last = id.length - 1;
  for (let i = 0; i < last; i++) hash = Math.imul(hash ^ id.charCodeAt(i), 0x01000193);
  return ((hash ^ (hash >>> 15)) + (last < 0 ? 0 : id.charCodeAt(last))) | 0 || 1;
}

/**
 * A table from order ids to values. Every new order proves that its id is not among all the day's. A `Map` reads
 * other keys from all over the heap to do that, which took a quarter of the matcher's time; this reads one slot.
 */
export class IdTable<Value> {
  /** In the order in which they came. */
  private ids: string[] = [];
  private values: Value[] = [];
  /** Open addressing. Each slot is a hash, then a place in `ids`. */
  private slots = new Int32Array(2 * FIRST_CAPACITY);

  /** A request looks its id up and then sets it. */
  private latestId = '';
  private latestHash = hashOf('');

  /** Values that are `lapsed` are dropped whenever the table fills. */
  constructor(private readonly lapsed: ((value: Value) => boolean) | null) {}

  keys(): readonly string[] {
    return this.ids;
  }

  get(id: string): Value | undefined {
    const slot = this.find(id);
    return this.slots[slot] === 0 ? undefined : this.values[this.slots[slot + 1] as number];
  }

  set(id: string, value: Value): void {
    const { slots, ids, values } = this;
    const slot = this.find(id);
    if (slots[slot] !== 0) {
      values[slots[slot + 1] as number] = value;
      return;
    }
    slots[slot] = this.latestHash;
    slots[slot + 1] = ids.length;
    ids.push(id);
    values.push(value);
    if (ids.length * 4 > slots.length) this.makeRoom();
  }

  private find(id: string): number {
    if (id !== this.latestId) this.latestHash = hashOf((this.latestId = id));
    const { slots, latestHash: hash } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot] !== 0 && (slots[slot] !== hash || this.ids[slots[slot + 1] as number] !== id)) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private makeRoom(): void {
    const { slots: old, ids, values, lapsed } = this;
    if (lapsed !== null) {
      const kept = values.flatMap((value, i) => (lapsed(value) ? [] : [i]));
      this.ids = [];
      this.values = [];
      this.slots = new Int32Array(kept.length * 8 > old.length ? 2 * old.length : old.length);
      for (const i of kept) this.set(ids[i] as string, values[i] as Value);
      return;
    }
    const slots = (this.slots = new Int32Array(2 * old.length));
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      const hash = old[from] as number;
      if (hash === 0) continue;
      let slot = (hash << 1) & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = hash;
      slots[slot + 1] = old[from + 1] as number;
    }
  }
}
