/** A cache that forgets what was used longest ago, once the weights of its values pass `capacity`. */
export class Recent<Value> {
  readonly #entries = new Map<string, { value: Value; weight: number }>();
  #weight = 0;

  constructor(readonly capacity: number) {}

  get(key: string): Value | undefined {
    const entry = this.#entries.get(key);
    if (entry && this.#entries.delete(key)) this.#entries.set(key, entry);
    return entry?.value;
  }

  /** The newest value is kept whatever it weighs. */
  set(key: string, value: Value, weight = 1): void {
    this.delete(key);
    this.#weight += weight;
    if (this.#weight > this.capacity) {
      // Finding a Map's oldest key walks over those deleted before it, so many go at a time.
      for (const oldest of this.#entries.keys()) {
        if (this.#weight <= this.capacity * 0.8) break;
        this.delete(oldest);
      }
    }
    this.#entries.set(key, { value, weight });
  }

  delete(key: string): void {
    this.#weight -= this.#entries.get(key)?.weight ?? 0;
    this.#entries.delete(key);
  }
}
