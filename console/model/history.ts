const MIN_SPACING = 512;

/**
 * A map that can give back any earlier version of itself. Checkpoints are at least as far apart as the map is large,
 * so memory grows with the number of changes, and a look back costs about as much as one copy.
 */
export class History<Key, Value> {
  private readonly present = new Map<Key, Value>();
  private readonly keys: Key[] = [];
  private readonly values: (Value | undefined)[] = [];
  private readonly checkpoints: { version: number; map: Map<Key, Value> }[] = [
    { version: 0, map: new Map() },
  ];
  private lastCheckpoint = 0;

  /** How many changes there have been. */
  get version(): number {
    return this.keys.length;
  }

  get(key: Key): Value | undefined {
    return this.present.get(key);
  }

  /** `undefined` deletes the key. */
  set(key: Key, value: Value | undefined): void {
    if (value === undefined && !this.present.has(key)) return;
    put(this.present, key, value);
    this.keys.push(key);
    this.values.push(value);
    if (this.version - this.lastCheckpoint < Math.max(MIN_SPACING, this.present.size)) return;
    this.lastCheckpoint = this.version;
    this.checkpoints.push({ version: this.version, map: new Map(this.present) });
  }

  at(version: number): Value[] {
    const checkpoint = this.checkpoints.findLast((one) => one.version <= version);
    const map = new Map(checkpoint?.map);
    for (let change = checkpoint?.version ?? 0; change < version; change++)
      put(map, this.keys[change] as Key, this.values[change]);
    return [...map.values()];
  }
}

function put<Key, Value>(map: Map<Key, Value>, key: Key, value: Value | undefined): void {
  if (value === undefined) map.delete(key);
  else map.set(key, value);
}
