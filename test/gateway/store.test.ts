import { cpSync, mkdtempSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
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
    journal: join(folder, 'run.lmdb-journal'),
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

test('a crash keeps what was committed, on either side of a checkpoint, and nothing else', () => {
  const { store, table, stream, say, copy, contents } = open();
  for (const key of ['a', 'b', 'c']) table.set(key, key);
  say('one', 'two');
  store.commit(true);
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

test('a commit that was cut short is left out whole', () => {
  const { store, table, say, copy, journal } = open();
  const written = () => readFileSync(journal).findLastIndex((byte) => byte !== 0) + 1;
  say('one');
  store.commit();
  const whole = written();
  table.set('a', 'a');
  say('two');
  store.commit();
  expect(open(copy()).contents()).toEqual([['a'], ['one', 'two']]);
  for (const size of [whole + 1, whole + 9, written() - 1]) {
    // The cut is followed by zeros, or past the journal's room by the end of the file.
    for (const left of [readFileSync(journal).fill(0, size), readFileSync(journal).subarray(0, size)]) {
      const folder = copy();
      writeFileSync(join(folder, 'run.lmdb-journal'), left);
      expect(open(folder).contents()).toEqual([[], ['one']]);
    }
  }
});

test('a crash between a checkpoint and the clearing of the journal changes nothing', () => {
  const { store, table, say, copy } = open();
  for (const value of ['old', 'new']) {
    table.set('a', value);
    say(value);
    store.commit();
  }
  const before = copy();
  store.commit(true);
  const after = copy();
  cpSync(join(before, 'run.lmdb-journal'), join(after, 'run.lmdb-journal'));
  expect(open(after).contents()).toEqual([['new'], ['old', 'new']]);
});

test('a file that is not a store is refused in words', () => {
  const folder = mkdtempSync(join(scratch, 'other-'));
  writeFileSync(join(folder, 'run.lmdb'), 'notes');
  expect(() => open(folder)).toThrow(/run\.lmdb is damaged/);
});

test('the journal is kept short', () => {
  const { store, say, journal, stream } = open();
  for (let count = 0; count < 10; count++) {
    say('x'.repeat(500_000));
    store.commit();
  }
  expect(statSync(journal).size).toBeLessThan(2_500_000);
  expect(stream.read(1, 10)).toHaveLength(10);
});
