import { open, type Key, type RootDatabase } from 'lmdb';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Records, Stream, Table } from '../../shared/protocols/session/records.ts';
import { CliError } from '../exit.ts';

/** The first byte of every stored value. */
const FORMAT = 1;
const FORMAT_BYTE = Buffer.of(FORMAT);
const IDLE_COMMIT_MS = 250;
/** Sorts after every other part of a key. */
const END = Buffer.of(0xff);

type Database = RootDatabase<Buffer>;

function payloadOf(value: Buffer): Buffer {
  if (value[0] !== FORMAT)
    throw new CliError(
      `The gateway's data is in format ${value[0]}, from a later release. This one reads ${FORMAT}.`,
    );
  return value.subarray(1);
}

class StoredTable<Value> implements Table<Value> {
  /** Changes since the last commit. Undefined is a deletion. */
  private readonly changes = new Map<string | number, Value | undefined>();

  constructor(
    private readonly db: Database,
    private readonly path: string[],
  ) {}

  get(key: string | number): Value | undefined {
    if (this.changes.has(key)) return this.changes.get(key);
    const stored = this.db.get([...this.path, key]);
    return stored && (JSON.parse(payloadOf(stored).toString()) as Value);
  }

  set(key: string | number, value: Value): void {
    this.changes.set(key, value);
  }

  delete(key: string | number): void {
    this.changes.set(key, undefined);
  }

  /** Stored values come in the order of their keys, and changed ones after them. */
  *values(): Generator<Value> {
    for (const { key, value } of this.db.getRange({ start: this.path, end: [...this.path, END] }))
      if (!this.changes.has((key as (string | number)[]).at(-1) ?? ''))
        yield JSON.parse(payloadOf(value).toString()) as Value;
    for (const value of this.changes.values()) if (value !== undefined) yield value;
  }

  write(): void {
    for (const [key, value] of this.changes) {
      if (value === undefined) this.db.removeSync([...this.path, key]);
      else
        this.db.putSync(
          [...this.path, key],
          Buffer.from(String.fromCharCode(FORMAT) + JSON.stringify(value)),
        );
    }
    this.changes.clear();
  }
}

class StoredStream implements Stream {
  stored: number;
  private fresh: Buffer[] = [];
  /** The last commit's messages, which a client that keeps up reads next. */
  private recent: Buffer[] = [];
  private readonly listeners = new Set<() => void>();

  constructor(
    private readonly db: Database,
    private readonly path: string[],
    private readonly appended: () => void,
  ) {
    const [last] = db.getKeys({ start: [...path, END], end: path, reverse: true, limit: 1 });
    this.stored = last === undefined ? 0 : ((last as Key[]).at(-1) as number);
  }

  get length(): number {
    return this.stored + this.fresh.length;
  }

  append(message: Buffer): void {
    this.fresh.push(message);
    this.appended();
  }

  read(first: number, last: number): Buffer[] {
    const before = this.stored - this.recent.length;
    if (first > before) return this.recent.slice(first - before - 1, last - before);
    const range = this.db.getRange({ start: [...this.path, first], end: [...this.path, last + 1] });
    return Array.from(range, ({ value }) => payloadOf(value));
  }

  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  write(): void {
    for (const [index, message] of this.fresh.entries())
      this.db.putSync([...this.path, this.stored + index + 1], Buffer.concat([FORMAT_BYTE, message]));
  }

  committed(): void {
    if (this.fresh.length === 0) return;
    this.stored += this.fresh.length;
    this.recent = this.fresh;
    this.fresh = [];
    for (const listener of this.listeners) listener();
  }
}

/**
 * The gateway's state for one run. All that changes in one turn of the event loop goes to disk in one durable
 * commit, and nothing leaves the process before the commit that records it.
 */
export class GatewayStore {
  private readonly db: Database;
  private readonly tables: { write(): void }[] = [];
  private readonly streams: StoredStream[] = [];
  private readonly hooks: { before(): void; after(): void }[] = [];
  private readonly timer: NodeJS.Timeout;
  private scheduled?: NodeJS.Immediate;

  constructor(path: string) {
    try {
      mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
      this.db = open<Buffer>({ path, noSubdir: true, encoding: 'binary', overlappingSync: false });
    } catch (error) {
      throw new CliError(`Cannot open ${path}: ${(error as Error).message}`);
    }
    // LMDB lists each live process that has read the file, and drops those that have died.
    this.db.get('');
    this.db.readerCheck();
    const readers = this.db.readerList().match(/^ *\d+/gm) ?? [];
    const other = readers.map(Number).find((pid) => pid !== process.pid);
    if (other) throw new CliError(`${path} is in use by another gateway, process ${other}.`);
    this.timer = setInterval(() => this.commitSoon(), IDLE_COMMIT_MS).unref();
  }

  /** The records of one owner. Ask for each owner, and each of its tables, once. */
  records(owner: string): Records {
    const stream = new StoredStream(this.db, [owner, 'stream'], () => this.commitSoon());
    this.streams.push(stream);
    return {
      stream,
      table: <Value>(name: string) => {
        const table = new StoredTable<Value>(this.db, [owner, name]);
        this.tables.push(table);
        return table;
      },
    };
  }

  aroundCommit(before: () => void, after: () => void = () => {}): void {
    this.hooks.push({ before, after });
  }

  /** A change to a table alone waits for the next commit, a quarter of a second at most. This asks for one now. */
  commitSoon(): void {
    this.scheduled ??= setImmediate(() => this.commit());
  }

  commit(): void {
    for (const { before } of this.hooks) before();
    clearImmediate(this.scheduled);
    this.scheduled = undefined;
    this.db.transactionSync(() => {
      for (const table of this.tables) table.write();
      for (const stream of this.streams) stream.write();
    });
    for (const stream of this.streams) stream.committed();
    for (const { after } of this.hooks) after();
  }

  /** What has not been committed is lost, as in a crash. */
  close(): Promise<void> {
    clearImmediate(this.scheduled);
    clearInterval(this.timer);
    return this.db.close();
  }
}
