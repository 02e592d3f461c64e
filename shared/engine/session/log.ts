/** A queue that numbers its entries from 0, so that only new ones need saving. */
export class Log<Entry> {
  private entries: Entry[] = [];
  /** The number of `entries[0]`. */
  private base = 0;
  /** The number of the oldest entry that is kept. */
  first = 0;

  get end(): number {
    return this.base + this.entries.length;
  }

  get size(): number {
    return this.end - this.first;
  }

  at(number: number): Entry | undefined {
    return number < this.first ? undefined : this.entries[number - this.base];
  }

  push(entry: Entry): void {
    this.entries.push(entry);
  }

  shift(): void {
    this.first++;
    const dropped = this.first - this.base;
    if (dropped < 1024 || dropped < this.size) return;
    this.entries = this.entries.slice(dropped);
    this.base = this.first;
  }

  /** Empties it, and numbers the next entry `first`. */
  restart(first = this.end): void {
    this.entries = [];
    this.base = this.first = first;
  }
}
