import type { Key, RootDatabase } from 'lmdb';
import { InputError } from '../market/input.ts';
import type { Stream, Table } from '../protocols/session/records.ts';

/** The first byte of every stored value. */
const FORMAT = 1;
/** Sorts after every other part of a key. */
const END = Buffer.of(0xff);

export type Database = RootDatabase<Buffer>;
type Path = (string | number)[];
/** A change as the journal has it: a table's new value, a deletion, or a stream's message in base64. */
export type Change = { key: Path; value?: unknown; message?: string };

/** A change's JSON, up to the last part of its key. */
const changeUnder = (path: Path): string => `{"key":${JSON.stringify(path).slice(0, -1)},`;

export function versioned(payload: Buffer | string): Buffer {
  if (typeof payload === 'string') return Buffer.from(String.fromCharCode(FORMAT) + payload);
  return Buffer.concat([Buffer.of(FORMAT), payload]);
}

export function payloadOf(stored: Buffer): Buffer {
  if (stored[0] !== FORMAT)
    throw new InputError(
      `The gateway's data is in format ${stored[0]}, from a later release. This one reads ${FORMAT}.`,
    );
  return stored.subarray(1);
}

/** Undefined stands for a deletion, here and in `write`. */
const textOf = (value: unknown): string | undefined =>
  value === undefined ? undefined : JSON.stringify(value);

function write(db: Database, key: Path, payload: Buffer | string | undefined): void {
  if (payload === undefined) db.removeSync(key);
  else db.putSync(key, versioned(payload));
}

export function apply(db: Database, { key, value, message }: Change): void {
  write(db, key, message === undefined ? textOf(value) : Buffer.from(message, 'base64'));
}

/** What has changed since the last checkpoint is in memory, and in the journal once it is committed. */
export interface Stored {
  /** Adds each `Change` since the last commit, as JSON. */
  collect(changes: string[]): void;
  /** Moves all that is committed into the database, in its open transaction. */
  checkpoint(): void;
}

export class StoredTable<Value> implements Table<Value>, Stored {
  /** Undefined is a deletion. */
  private readonly recent = new Map<string | number, Value | undefined>();
  private readonly uncommitted = new Set<string | number>();
  /** The same values as the journal has them, which spares the checkpoint writing each out again. */
  private readonly committed = new Map<string | number, string | undefined>();
  /** No numbered key in the database is above this. Most requests come and go between two checkpoints. */
  private highest: number;

  constructor(
    private readonly db: Database,
    private readonly path: Path,
  ) {
    const [last] = db.getKeys({ start: [...path, Infinity], end: path, reverse: true, limit: 1 });
    this.highest = last === undefined ? -Infinity : ((last as Key[]).at(-1) as number);
  }

  get(key: string | number): Value | undefined {
    if (this.recent.has(key)) return this.recent.get(key);
    const stored = this.db.get([...this.path, key]);
    return stored && (JSON.parse(payloadOf(stored).toString()) as Value);
  }

  set(key: string | number, value: Value | undefined): void {
    this.recent.set(key, value);
    this.uncommitted.add(key);
  }

  delete(key: string | number): void {
    this.set(key, undefined);
  }

  /** In the order of their keys, as of the last checkpoint; then those changed since. */
  *values(): Generator<Value> {
    for (const { key, value } of this.db.getRange({ start: this.path, end: [...this.path, END] }))
      if (!this.recent.has((key as Path).at(-1) ?? ''))
        yield JSON.parse(payloadOf(value).toString()) as Value;
    for (const value of this.recent.values()) if (value !== undefined) yield value;
  }

  collect(changes: string[]): void {
    if (this.uncommitted.size === 0) return;
    const start = changeUnder(this.path);
    for (const key of this.uncommitted) {
      const text = textOf(this.recent.get(key));
      this.committed.set(key, text);
      changes.push(`${start}${JSON.stringify(key)}]${text === undefined ? '' : `,"value":${text}`}}`);
    }
    this.uncommitted.clear();
  }

  checkpoint(): void {
    for (const [key, text] of this.committed) {
      if (typeof key === 'number' && key > this.highest) {
        if (text === undefined) continue;
        this.highest = key;
      }
      write(this.db, [...this.path, key], text);
    }
    this.committed.clear();
    this.recent.clear();
  }
}

export class StoredStream implements Stream, Stored {
  stored: number;
  /** How many are in the database. */
  private settled: number;
  private recent: Buffer[] = [];
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly db: Database,
    private readonly path: Path,
    private readonly appended: () => void,
  ) {
    const [last] = db.getKeys({ start: [...path, END], end: path, reverse: true, limit: 1 });
    this.stored = this.settled = last === undefined ? 0 : ((last as Key[]).at(-1) as number);
  }

  get length(): number {
    return this.settled + this.recent.length;
  }

  append(message: Buffer): void {
    this.recent.push(message);
    this.appended();
  }

  read(first: number, last: number): Buffer[] {
    const { path, settled } = this;
    const recent = this.recent.slice(Math.max(0, first - settled - 1), Math.max(0, last - settled));
    if (first > settled) return recent;
    const range = this.db.getRange({ start: [...path, first], end: [...path, last + 1] });
    return [...Array.from(range, ({ value }) => payloadOf(value)), ...recent];
  }

  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  collect(changes: string[]): void {
    if (this.stored === this.length) return;
    const start = changeUnder(this.path);
    for (const [index, message] of this.recent.slice(this.stored - this.settled).entries())
      changes.push(`${start}${this.stored + index + 1}],"message":"${message.toString('base64')}"}`);
  }

  /** Lets the first `count` be sent. */
  release(count: number): void {
    if (count === this.stored) return;
    this.stored = count;
    for (const listener of this.listeners) listener();
  }

  checkpoint(): void {
    for (const message of this.recent) write(this.db, [...this.path, ++this.settled], message);
    this.recent = [];
  }
}
