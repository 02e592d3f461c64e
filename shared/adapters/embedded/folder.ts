import { open, type RootDatabase } from 'lmdb';
import { closeSync, mkdirSync, openSync, readSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '../../market/input.ts';
import { FORMAT, LaterFormatError } from '../../sandbox/records.ts';

export const DATA_FILE = 'tickyard.mdb';

/** LMDB's mark, near the start of its file. */
const MAGIC = Buffer.from('dec0efbe', 'hex');
/** Its two header pages. */
const LEAST_BYTES = 8192;

/** LMDB ends the process, with no message, on a file that is not its own. */
export function checkFile(path: string): void {
  const size = statSync(path, { throwIfNoEntry: false })?.size ?? 0;
  if (size === 0) return;
  const head = Buffer.alloc(64);
  const file = openSync(path, 'r+');
  readSync(file, head);
  closeSync(file);
  if (size < LEAST_BYTES || !head.includes(MAGIC))
    throw new Error(`${basename(path)} is damaged, or is not Tickyard's.`);
}

/** Opens a data folder, or starts one. Several processes may have it open. */
export function openFolder(folder: string): RootDatabase {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    const path = join(folder, DATA_FILE);
    checkFile(path);
    // With overlapping syncs, a write would resolve, and be seen, before it was on disk.
    const root = open({ path, overlappingSync: false });
    const about = root.openDB<number, string>({ name: 'about', encoding: 'json' });
    const format = about.get('format');
    if (format === undefined || format < FORMAT) about.putSync('format', FORMAT);
    else if (format > FORMAT) {
      void root.close();
      throw new LaterFormatError(format);
    }
    return root;
  } catch (error) {
    throw new InputError(`cannot be opened as a data folder: ${(error as Error).message}`, { file: folder });
  }
}

/** Two servers on one folder would each hold half of its queue. Gives the process that has it, or null. */
export function claimFolder(root: RootDatabase): number | null {
  const about = root.openDB<number, string>({ name: 'about', encoding: 'json' });
  // The read puts this process among LMDB's readers, which are listed only while they live: a number that the
  // system has given out again is not mistaken for a server.
  about.get('server');
  root.readerCheck();
  return about.transactionSync(() => {
    const server = about.get('server');
    if (server !== process.pid && new RegExp(`^ *${server} `, 'm').test(root.readerList()))
      return server as number;
    about.putSync('server', process.pid);
    return null;
  });
}
