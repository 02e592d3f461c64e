import type { Key, RootDatabase } from 'lmdb';
import { InputError } from '../market/input.ts';
import type { Stream, Table } from '../protocols/session/records.ts';

/** The first byte of every stored value. */
const FORMAT = 1;
/** Sorts after every other part of a key. */
const END = Buffer.of(0xff);

export type Database = RootDatabase<Buffer>;
export type Path = (string | number)[];

export function payloadOf(stored: Buffer): Buffer {
  if (stored[0] !== FORMAT)
    throw new InputError(
      `The gateway's data is in format ${stored[0]}, from a later release. This one reads ${FORMAT}.`,
    );
  return stored.subarray(1);
}

/** Undefined, which is also what `JSON.stringify` makes of it, stands for a deletion. */
export function write(db: Database, key: Path, payload: Buffer | string | undefined): void {
  if (payload === undefined) db.removeSync(key);
  else db.putSync(key, Buffer.concat([Buffer.of(FORMAT), Buffer.from(payload)]));
}

/** A part of the gateway's state, whose changes stay in memory until the next commit. */
export interface Stored {
  readonly changed: boolean;
  /** Writes the changes in the database's open transaction. */
  save(): void;
  /** That transaction is on disk. If it fails, the changes stay for the next. */
  saved(): void;
}

export class StoredTable<Value> implements Table<Value>, Stored {
  /** Undefined is a deletion. */
  private readonly unsaved = new Map<string | number, Value | undefined>();

  constructor(
    private readonly db: Database,
    private readonly path: Path,
  ) {}

  get changed(): boolean {
    return this.unsaved.size > 0;
  }

  get(key: string | number): Value | undefined {
    if (this.unsaved.has(key)) return this.unsaved.get(key);
    const stored = this.db.get([...this.path, key]);
    return stored && (JSON.parse(payloadOf(stored).toString()) as Value);
  }

  set(key: string | number, value: Value | undefined): void {
    this.unsaved.set(key, value);
  }

  delete(key: string | number): void {
    this.set(key, undefined);
  }

  /** In the order of their keys, as of the last commit; then those changed since. */
  *values(): Generator<Value> {
    for (const { key, value } of this.db.getRange({ start: this.path, end: [...this.path, END] }))
      if (!this.unsaved.has((key as Path).at(-1) ?? ''))
        yield JSON.parse(payloadOf(value).toString()) as Value;
    for (const value of this.unsaved.values()) if (value !== undefined) yield value;
  }

  save(): void {
    for (const [key, value] of this.unsaved) write(this.db, [...this.path, key], JSON.stringify(value));
  }

  saved(): void {
    this.unsaved.clear();
  }
}

export class StoredStream implements Stream, Stored {
  stored: number;
  private unsaved: Buffer[] = [];
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly db: Database,
    private readonly path: Path,
    private readonly appended: () => void,
  ) {
    const [last] = db.getKeys({ start: [...path, END], end: path, reverse: true, limit: 1 });
    this.stored = last === undefined ? 0 : ((last as Key[]).at(-1) as number);
  }

  get changed(): boolean {
    return this.unsaved.length > 0;
  }

  get length(): number {
    return this.stored + this.unsaved.length;
  }

  append(message: Buffer): void {
    this.unsaved.push(message);
    this.appended();
  }

  read(first: number, last: number): Buffer[] {
    const range = this.db.getRange({ start: [...this.path, first], end: [...this.path, last + 1] });
    return Array.from(range, ({ value }) => payloadOf(value));
  }

  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  save(): void {
    this.unsaved.forEach((message, index) =>
      write(this.db, [...this.path, this.stored + index + 1], message),
    );
  }

  saved(): void {
    this.stored = this.length;
    this.unsaved = [];
  }

  /** Tells the listeners that more may be sent. */
  announce(): void {
    for (const listener of this.listeners) listener();
  }
}
