import { open } from 'lmdb';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkFile } from '../adapters/embedded/folder.ts';
import { InputError } from '../market/input.ts';
import type { Records } from '../protocols/session/records.ts';
import { Journal } from './journal.ts';
import { StoredStream, StoredTable, apply, payloadOf, versioned } from './stored.ts';
import type { Change, Database, Stored } from './stored.ts';

const IDLE_COMMIT_MS = 250;
const CHECKPOINT_BYTES = 2_000_000;

function openAlone(path: string): Database {
  let db: Database;
  try {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    checkFile(path);
    db = open<Buffer>({ path, noSubdir: true, encoding: 'binary', overlappingSync: false });
  } catch (error) {
    throw new InputError(`Cannot open ${path}: ${(error as Error).message}`);
  }
  // LMDB lists each live process that has read the file, and drops those that have died.
  db.get('');
  db.readerCheck();
  const readers = db.readerList().match(/^ *\d+/gm) ?? [];
  const other = readers.map(Number).find((pid) => pid !== process.pid);
  if (other) throw new InputError(`${path} is in use by another gateway, process ${other}.`);
  return db;
}

/**
 * The gateway's state for one run. All that changes in one turn of the event loop goes to disk in one durable
 * commit, and nothing leaves the process before the commit that records it.
 *
 * A commit is one write to a journal, since an order waits for two of them and a commit to a B-tree takes several
 * times as long. A checkpoint now and then moves the journal into LMDB.
 */
export class GatewayStore {
  private readonly db: Database;
  private readonly journal: Journal;
  private readonly parts: Stored[] = [];
  private readonly streams: StoredStream[] = [];
  private readonly hooks: { before(): void; after(): void }[] = [];
  private readonly timer: NodeJS.Timeout;
  private scheduled?: NodeJS.Immediate;

  constructor(path: string) {
    const db = (this.db = openAlone(path));
    this.journal = new Journal(`${path}-journal`, CHECKPOINT_BYTES);
    db.transactionSync(() => {
      for (const entry of this.journal.entries())
        for (const change of JSON.parse(payloadOf(entry).toString()) as Change[]) apply(db, change);
    });
    this.journal.clear();
    this.timer = setInterval(() => this.commitSoon(), IDLE_COMMIT_MS).unref();
  }

  /** The records of one owner. Ask for each owner, and each of its tables, once. */
  records(owner: string): Records {
    const stream = new StoredStream(this.db, [owner, 'stream'], () => this.commitSoon());
    this.streams.push(stream);
    this.parts.push(stream);
    return {
      stream,
      table: <Value>(name: string) => {
        const table = new StoredTable<Value>(this.db, [owner, name]);
        this.parts.push(table);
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

  commit(checkpoint = false): void {
    for (const { before } of this.hooks) before();
    clearImmediate(this.scheduled);
    this.scheduled = undefined;
    const changes: string[] = [];
    for (const part of this.parts) part.collect(changes);
    if (changes.length > 0) this.journal.append(versioned(`[${changes.join()}]`));
    if (checkpoint || this.journal.bytes > CHECKPOINT_BYTES) {
      this.db.transactionSync(() => this.parts.forEach((part) => part.checkpoint()));
      this.journal.clear();
    }
    // A listener may append more, which this commit does not cover.
    const lengths = this.streams.map(({ length }) => length);
    lengths.forEach((length, index) => this.streams[index]?.release(length));
    for (const { after } of this.hooks) after();
  }

  async close(): Promise<void> {
    this.commit(true);
    clearImmediate(this.scheduled);
    clearInterval(this.timer);
    this.journal.close();
    await this.db.close();
  }
}
