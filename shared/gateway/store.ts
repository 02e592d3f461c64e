import { open } from 'lmdb';
import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { checkFile } from '../adapters/embedded/folder.ts';
import { InputError } from '../market/input.ts';
import type { Records } from '../protocols/session/records.ts';
import { absorbJournal } from './old-journal.ts';
import { StoredStream, StoredTable } from './stored.ts';
import type { Database, Stored } from './stored.ts';

const IDLE_COMMIT_MS = 250;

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
 */
export class GatewayStore {
  private readonly db: Database;
  private readonly parts: Stored[] = [];
  private readonly streams: StoredStream[] = [];
  private readonly hooks: { before(): void; after(): void }[] = [];
  private readonly timer: NodeJS.Timeout;
  private scheduled?: NodeJS.Immediate;

  constructor(path: string) {
    this.db = openAlone(path);
    absorbJournal(this.db, `${path}-journal`);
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

  commit(): void {
    for (const { before } of this.hooks) before();
    clearImmediate(this.scheduled);
    this.scheduled = undefined;
    const changed = this.parts.filter((part) => part.changed);
    const grown = this.streams.filter((stream) => stream.changed);
    if (changed.length > 0) this.db.transactionSync(() => changed.forEach((part) => part.save()));
    for (const part of changed) part.saved();
    for (const stream of grown) stream.announce();
    for (const { after } of this.hooks) after();
  }

  async close(): Promise<void> {
    try {
      this.commit();
    } finally {
      await this.abandon();
    }
  }

  /** Closes as a crash would, without what has changed since the last commit. */
  async abandon(): Promise<void> {
    clearImmediate(this.scheduled);
    clearInterval(this.timer);
    await this.db.close();
  }
}
