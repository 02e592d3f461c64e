import {
  closeSync,
  fdatasyncSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readFileSync,
  writeSync,
} from 'node:fs';
import { crc32 } from 'node:zlib';

/** An entry's length and checksum. */
const HEAD = 8;
const PAGE = Buffer.alloc(4096);

/** A file of entries, each of which is on disk, whole, when `append` returns. */
export class Journal {
  bytes = 0;
  private readonly file: number;

  /**
   * Entries overwrite `room` bytes of zeros. That changes neither the file's size nor its blocks, so the file system
   * has no commit of its own to wait for.
   */
  constructor(
    private readonly path: string,
    private readonly room: number,
  ) {
    // Windows cannot truncate a file that is open for appending, so each write names its place.
    closeSync(openSync(path, 'a', 0o600));
    this.file = openSync(path, 'r+');
  }

  /** The entries of an earlier process, less any that it died while writing. */
  *entries(): Generator<Buffer> {
    let rest = readFileSync(this.path);
    while (rest.length > HEAD) {
      const entry = rest.subarray(HEAD, HEAD + rest.readUInt32BE(0));
      if (entry.length === 0 || crc32(entry) !== rest.readUInt32BE(4)) return;
      yield entry;
      rest = rest.subarray(HEAD + entry.length);
    }
  }

  append(entry: Buffer): void {
    const framed = Buffer.concat([Buffer.alloc(HEAD), entry]);
    framed.writeUInt32BE(entry.length, 0);
    framed.writeUInt32BE(crc32(entry), 4);
    for (let at = 0; at < framed.length;) at += writeSync(this.file, framed, at, undefined, this.bytes + at);
    this.bytes += framed.length;
    fdatasyncSync(this.file);
  }

  clear(): void {
    ftruncateSync(this.file);
    // Linux caches a large write in large blocks, and would then flush a whole one for each entry.
    for (let at = 0; at < this.room; at += PAGE.length) writeSync(this.file, PAGE, 0, PAGE.length, at);

    fsyncSync(this.file);
    this.bytes = 0;
  }

  close(): void {
    ftruncateSync(this.file, this.bytes);
    closeSync(this.file);
  }
}
