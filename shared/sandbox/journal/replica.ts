import { Engine } from '../../engine/engine.ts';
import type { Json, SavedRecord } from '../../engine/saving/records.ts';
import type { Exchange } from '../../engine/views.ts';
import type { MarketEvent } from '../../market/events.ts';
import { listingOf, type RunSetup } from '../runs.ts';
import type { Moment } from '../timeline.ts';
import type { Effects, Entry, State } from './entries.ts';
import type { Journal, ScriptStep } from './journal.ts';
import { Notes } from './notes.ts';

/** Another matcher wrote the entry first, or this one did and lost the reply. */
export class ConflictError extends Error {
  override readonly name = 'ConflictError';
}

/**
 * A snapshot is taken when the entries since the last outweigh it by this much. Snapshots then cost each order
 * the same whatever the size of the book, and a cold start reads a few times the book at most.
 */
const JOURNAL_PER_SNAPSHOT = 3;
const LEAST_JOURNAL_BYTES = 200_000;

function merge(into: Map<string, Json>, records: SavedRecord[]): void {
  for (const [key, value] of records) {
    if (value === null) into.delete(key);
    else into.set(key, value);
  }
}

/** One symbol of one run in memory: its journal as of entry `version`, and what has happened since. */
export class Replica {
  readonly listing: RunSetup['symbols'][number];
  readonly notes = new Notes();
  engine: Exchange;
  version = 0;
  /** The symbol's clock as the journal has it. */
  committedAt: Moment | null = null;
  /** The events that are not committed yet. */
  events: MarketEvent[] = [];
  /** The last entry's effects, until this process has seen them done. */
  owed: Effects | null = null;
  #snapshotBytes = 0;
  #journalBytes = 0;
  #page: { number: number; commands: ScriptStep[] } | null = null;
  readonly #sink = (event: MarketEvent): void => void this.events.push(event);

  constructor(readonly journal: Journal) {
    const { setup, symbol } = journal;
    this.listing = listingOf(setup, symbol) as Replica['listing'];
    this.engine = new Engine(
      { security: this.listing.security, date: setup.date, rules: setup.rules, seed: setup.seed },
      this.#sink,
    );
  }

  /** Takes in what others have committed. */
  async refresh(): Promise<void> {
    let state: Map<string, Json> | null = null;
    const snapshot = this.version === 0 ? await this.journal.lastSnapshot() : null;
    if (snapshot) {
      state = new Map(snapshot.value.engine);
      this.notes.load(snapshot.value.notes);
      this.version = snapshot.number;
      this.#snapshotBytes = snapshot.bytes;
      // `owed` stays null: a snapshot is written only after its entry's effects.
    }
    for await (const { value, number, bytes } of this.journal.from(this.version + 1)) {
      state ??= new Map(this.version === 0 ? [] : this.engine.save());
      merge(state, value.engine);
      this.notes.load(value.notes);
      this.version = number;
      this.owed = value.effects;
      this.#journalBytes += bytes;
    }
    if (!state) return;
    this.events = [];
    this.engine = Engine.reopen([...state], this.#sink);
    this.committedAt = { date: this.engine.date, time: this.engine.time };
  }

  /** Writes what has happened as the next entry. */
  async commit(rest: Omit<Entry, keyof State | 'at' | 'events'>): Promise<void> {
    const { engine, events, notes } = this;
    const at = { date: engine.date, time: engine.time };
    const entry = { at, events, engine: engine.takeChanges(), notes: notes.takeChanges(), ...rest };
    this.events = [];
    const bytes = await this.journal.append(this.version + 1, entry);
    if (bytes === null)
      throw new ConflictError(`Entry ${this.version + 1} of ${this.journal.partition} is taken.`);
    this.version++;
    this.committedAt = at;
    this.owed = rest.effects;
    this.#journalBytes += bytes;
  }

  get snapshotDue(): boolean {
    return this.#journalBytes >= Math.max(LEAST_JOURNAL_BYTES, this.#snapshotBytes * JOURNAL_PER_SNAPSHOT);
  }

  /** Call it straight after a commit and its effects. */
  async snapshot(): Promise<void> {
    const state = { engine: this.engine.save(), notes: this.notes.save() };
    this.#snapshotBytes = await this.journal.putSnapshot(this.version, state);
    this.#journalBytes = 0;
  }

  async scriptPage(number: number): Promise<ScriptStep[]> {
    if (this.#page?.number !== number) this.#page = { number, commands: await this.journal.script(number) };
    return this.#page.commands;
  }

  /** Null past the last. */
  async scriptStep(index: number): Promise<ScriptStep | null> {
    const { pageSteps } = this.journal.setup;
    if (index >= this.listing.steps) return null;
    return (await this.scriptPage(Math.floor(index / pageSteps)))[index % pageSteps] as ScriptStep;
  }
}
