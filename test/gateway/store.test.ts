import { cpSync, mkdtempSync, readFileSync, writeFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { crc32 } from 'node:zlib';
import { GatewayStore } from '../../shared/gateway/store.ts';
import { scratchFolder } from '../support/cli.ts';

const scratch = scratchFolder();
const opened = [];
afterEach(() => Promise.all(opened.splice(0).map((store) => store.close())));

function open(folder = mkdtempSync(join(scratch, 'store-'))) {
  const store = new GatewayStore(join(folder, 'run.lmdb'));
  opened.push(store);
  const { stream, table: tableNamed } = store.records('owner');
  const table = tableNamed('table');
  return {
    store,
    stream,
    table,
    say: (...texts) => texts.forEach((text) => stream.append(Buffer.from(text))),
    contents: () => [[...table.values()].sort(), stream.read(1, stream.stored).map(String)],
    /** The files as a crash would leave them now. */
    copy() {
      const copy = mkdtempSync(join(scratch, 'copy-'));
      cpSync(folder, copy, { recursive: true, filter: (path) => !path.endsWith('-lock') });
      return copy;
    },
  };
}

test('a crash keeps what was committed, and nothing else', () => {
  const { store, table, stream, say, copy, contents } = open();
  for (const key of ['a', 'b', 'c']) table.set(key, key);
  say('one', 'two');
  store.commit();
  table.delete('a');
  table.set('b', 'B');
  say('three');
  store.commit();
  const committed = [
    ['B', 'c'],
    ['one', 'two', 'three'],
  ];
  expect(contents()).toEqual(committed);
  expect([stream.read(2, 3), stream.read(1, 1), stream.read(3, 3)].map(String)).toEqual([
    'two,three',
    'one',
    'three',
  ]);
  table.set('c', 'lost');
  say('lost');
  expect(open(copy()).contents()).toEqual(committed);
});

test('a file that is not a store is refused in words', () => {
  const folder = mkdtempSync(join(scratch, 'other-'));
  writeFileSync(join(folder, 'run.lmdb'), 'notes');
  expect(() => open(folder)).toThrow(/run\.lmdb is damaged/);
});

test('a message is announced only once it is stored', () => {
  const { store, stream, say, copy } = open();
  const atAnnouncement = [];
  stream.watch(() => atAnnouncement.push(copy()));
  say('one');
  expect([stream.length, stream.stored, atAnnouncement.length]).toEqual([1, 0, 0]);
  store.commit();
  expect(atAnnouncement.map((folder) => open(folder).contents())).toEqual([[[], ['one']]]);
});

test('a commit that fails stores and sends nothing, and its changes go with the next', () => {
  const { store, table, stream, say, copy } = open();
  say('one');
  table.set('a', 'a');
  // JSON has no big integers, so the transaction fails midway.
  table.set('b', 1n);
  expect(() => store.commit()).toThrow('BigInt');
  expect([stream.stored, open(copy()).contents()]).toEqual([0, [[], []]]);
  table.set('b', 'b');
  store.commit();
  expect(open(copy()).contents()).toEqual([['a', 'b'], ['one']]);
});

describe('the journal of release 0.1.0', () => {
  /** Its length, its CRC-32, the format's byte and a JSON list of changes. */
  function entry(changes, format = 1) {
    const body = Buffer.concat([Buffer.of(format), Buffer.from(JSON.stringify(changes))]);
    const head = Buffer.alloc(8);
    head.writeUInt32BE(body.length, 0);
    head.writeUInt32BE(crc32(body), 4);
    return Buffer.concat([head, body]);
  }
  const set = (key, value) => ({ key: ['owner', 'table', key], value });
  const said = (number, text) => ({ key: ['owner', 'stream', number], message: btoa(text) });
  const FIRST = entry([set('a', 'old'), set('b', 'b'), said(1, 'one')]);
  const WHOLE = Buffer.concat([FIRST, entry([set('a', 'new'), set('b', undefined), said(2, 'two')])]);
  const AFTER_BOTH = [['new'], ['one', 'two']];

  function withJournal(bytes, folder = mkdtempSync(join(scratch, 'old-'))) {
    writeFileSync(join(folder, 'run.lmdb-journal'), bytes);
    return folder;
  }

  test('is moved into the database once, and never undoes a later commit', () => {
    const folder = withJournal(Buffer.concat([WHOLE, Buffer.alloc(4096)]));
    const { store, table, contents, copy } = open(folder);
    expect(contents()).toEqual(AFTER_BOTH);
    expect(readdirSync(folder)).not.toContain('run.lmdb-journal');
    table.set('a', 'newer');
    store.commit();
    expect(open(copy()).contents()).toEqual([['newer'], ['one', 'two']]);
  });

  test('loses a commit that was cut short, whole', () => {
    for (const size of [FIRST.length + 1, FIRST.length + 9, WHOLE.length - 1]) {
      // The cut is followed by zeros, or by the end of the file.
      for (const left of [Buffer.from(WHOLE).fill(0, size), WHOLE.subarray(0, size)])
        expect(open(withJournal(left)).contents()).toEqual([['b', 'old'], ['one']]);
    }
  });

  test('changes nothing if a crash left it there after it was moved', () => {
    const moved = open(withJournal(WHOLE)).copy();
    expect(open(withJournal(WHOLE, moved)).contents()).toEqual(AFTER_BOTH);
  });

  test('is refused and kept if an entry is in a later format', () => {
    const later = Buffer.concat([FIRST, entry([], 2)]);
    const folder = withJournal(later);
    expect(() => open(folder)).toThrow('format 2, from a later release');
    expect(readFileSync(join(folder, 'run.lmdb-journal'))).toEqual(later);
  });
});
