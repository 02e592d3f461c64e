import { compareEvents, type MarketEvent } from '../../market/events.ts';
import type { Journal, NumberedEntry } from './journal.ts';

/** The next event to read: its entry, and its index there. */
export type Position = [entry: number, index: number];

/** Reads one symbol's events in order. */
export class EventReader {
  /** The event at `position`, or undefined at the end of the journal. */
  head: MarketEvent | undefined;
  #events: MarketEvent[] = [];
  readonly #entries: AsyncGenerator<NumberedEntry>;

  private constructor(
    journal: Journal,
    readonly position: Position,
  ) {
    this.#entries = journal.from(position[0]);
  }

  static async open(journal: Journal, [entry, index]: Position): Promise<EventReader> {
    const reader = new EventReader(journal, [entry, index]);
    await reader.#load();
    return reader;
  }

  /** Gives a promise only if it must read another entry. */
  advance(): Promise<void> | undefined {
    this.head = this.#events[++this.position[1]];
    if (this.head) return;
    this.position.splice(0, 2, this.position[0] + 1, 0);
    return this.#load();
  }

  async #load(): Promise<void> {
    for (
      let next;
      !(next = await this.#entries.next()).done;
      this.position.splice(0, 2, next.value.number + 1, 0)
    ) {
      this.#events = next.value.value.events;
      this.head = this.#events[this.position[1]];
      if (this.head) return;
    }
  }
}

const after = (a: EventReader, b: EventReader): number =>
  compareEvents(b.head as MarketEvent, a.head as MarketEvent);

/** By halves, since in a market-wide halt each symbol's next event comes after those of all the others. */
function placeOf(reader: EventReader, sorted: EventReader[]): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (after(sorted[middle] as EventReader, reader) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * Takes up to `limit` events in the merged order, and says whether more could be taken. If `strict`, it stops
 * when any reader runs dry, since that symbol's next event may yet come before the others'.
 */
export async function mergeEvents(
  readers: EventReader[],
  limit: number,
  strict: boolean,
): Promise<{ events: MarketEvent[]; more: boolean }> {
  // The reader with the earliest event is last.
  const ready = readers.filter((reader) => reader.head).sort(after);
  const more = (): boolean => ready.length >= (strict ? readers.length : 1);
  const events: MarketEvent[] = [];
  while (more() && events.length < limit) {
    const reader = ready.pop() as EventReader;
    events.push(reader.head as MarketEvent);
    const loading = reader.advance();
    if (loading) await loading;
    if (reader.head) ready.splice(placeOf(reader, ready), 0, reader);
  }
  return { events, more: more() };
}
