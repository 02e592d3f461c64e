// Release 0.1.0 wrote each commit to a journal beside its LMDB file, and moved it there later.
import { closeSync, existsSync, fsyncSync, openSync, readFileSync, rmSync } from 'node:fs';
import { crc32 } from 'node:zlib';
import { payloadOf, write, type Database, type Path } from './stored.ts';

/** A table's new value, a deletion, or a stream's message in base64. */
type Change = { key: Path; value?: unknown; message?: string };

/** An entry's length and checksum. */
const HEAD = 8;

/** The entries, less any that the process died while writing. Zeros may follow the last. */
function* entriesOf(journal: Buffer): Generator<Buffer> {
  for (let rest = journal; rest.length > HEAD;) {
    const entry = rest.subarray(HEAD, HEAD + rest.readUInt32BE(0));
    if (entry.length === 0 || crc32(entry) !== rest.readUInt32BE(4)) return;
    yield entry;
    rest = rest.subarray(HEAD + entry.length);
  }
}

/** Moves the journal at `path`, if there is one, into the database. After a crash midway it is safe to do again. */
export function absorbJournal(db: Database, path: string): void {
  if (!existsSync(path)) return;
  db.transactionSync(() => {
    for (const entry of entriesOf(readFileSync(path)))
      for (const { key, value, message } of JSON.parse(payloadOf(entry).toString()) as Change[])
        write(db, key, message === undefined ? JSON.stringify(value) : Buffer.from(message, 'base64'));
  });
  // Emptied on disk first, or a power cut could bring it back over later commits.
  const emptied = openSync(path, 'w');
  fsyncSync(emptied);
  closeSync(emptied);
  rmSync(path);
}
