import type { Step } from '../../scenario/types.ts';
import type { Recent } from '../recent.ts';
import { FORMAT, sortable, under, type Place, type Records, type Stored } from '../records.ts';
import type { RunSetup } from '../runs.ts';
import type { Entry, State } from './entries.ts';

/** In a live run, a step with `awaits` is not played until that many of the run's awaits have ended. */
export type ScriptStep = Step['command'] & { awaits?: number };

export type NumberedEntry = Stored<Entry> & { number: number };

const numberIn = (key: string): number => Number(key.slice(key.indexOf('/') + 1));
const entryKey = (number: number): string => `entry/${sortable(number)}`;

/** All that is stored of one symbol of one run: its script, its entries and its snapshots. */
export class Journal {
  readonly partition: string;

  constructor(
    private readonly records: Records,
    private readonly cache: Recent<NumberedEntry>,
    readonly setup: RunSetup,
    readonly symbol: string,
  ) {
    this.partition = `journal/${setup.id}/${encodeURIComponent(symbol)}`;
  }

  /** Gives the size stored, or null if that number is taken. */
  async append(number: number, value: Entry): Promise<number | null> {
    const key = entryKey(number);
    const bytes = await this.records.put(this.#place(key), value, 0);
    if (bytes !== null) this.#remember({ key, value, version: 1, format: FORMAT, bytes });
    return bytes;
  }

  /** The entries from number `first` on, read as they are needed. */
  async *from(first: number): AsyncGenerator<NumberedEntry> {
    const { to } = under('entry');
    for (let number = first; ;) {
      const known = this.#cached(number);
      if (known) {
        yield known;
        number++;
        continue;
      }
      const items = await this.records.store.list(this.partition, { from: entryKey(number), to });
      if (items.length === 0) return;
      for (const item of items) {
        if (numberIn(item.key) !== number)
          throw new Error(`Entry ${number} of ${this.partition} is missing.`);
        yield this.#cached(number) ?? this.#remember(await this.records.decode<Entry>(item));
        number++;
      }
    }
  }

  async entry(number: number): Promise<Entry | null> {
    const known = this.#cached(number);
    if (known) return known.value;
    const stored = await this.records.get<Entry>(this.#place(entryKey(number)));
    return stored && this.#remember(stored).value;
  }

  async lastEntry(): Promise<Entry | null> {
    return (await this.records.last<Entry>(this.partition, 'entry'))?.value ?? null;
  }

  /** Stores the state that entry `number` left, and gives its size. */
  async putSnapshot(number: number, state: State): Promise<number> {
    return (await this.records.put(this.#place(`snapshot/${sortable(number)}`), state)) as number;
  }

  async lastSnapshot(): Promise<(Stored<State> & { number: number }) | null> {
    const stored = await this.records.last<State>(this.partition, 'snapshot');
    return stored && { ...stored, number: numberIn(stored.key) };
  }

  async putScript(page: number, commands: ScriptStep[]): Promise<void> {
    await this.records.put(this.#place(`script/${sortable(page)}`), commands);
  }

  async script(page: number): Promise<ScriptStep[]> {
    const stored = await this.records.get<ScriptStep[]>(this.#place(`script/${sortable(page)}`));
    if (!stored) throw new Error(`Page ${page} of the script of ${this.partition} is missing.`);
    return stored.value;
  }

  #place(key: string): Place {
    return { partition: this.partition, key, expires: this.setup.expires };
  }

  #cached(number: number): NumberedEntry | undefined {
    return this.cache.get(`${this.partition}/${number}`);
  }

  #remember(stored: Stored<Entry>): NumberedEntry {
    const entry = { number: numberIn(stored.key), ...stored };
    const { events, engine } = entry.value;
    this.cache.set(`${this.partition}/${entry.number}`, entry, 10 + events.length + engine.length);
    return entry;
  }
}
