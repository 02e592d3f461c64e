import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder, tickyard } from '../support/cli.ts';
import { dataFile } from './files.ts';

const ITCH = dataFile('itch/AAPL-2020-01-30-first-10k.itch');
const AAPL = dataFile('lobster/AAPL_2012-06-21_34200000_37800000_message_50.csv.gz');
const GOOG = dataFile('lobster/GOOG_2012-06-21_34200000_57600000_message_10.csv.gz');
const GOOG_BOOK = dataFile('lobster/GOOG_2012-06-21_34200000_57600000_orderbook_10.csv.gz');
const folder = scratchFolder();

function replay(...args) {
  const { status, stdout, stderr } = tickyard(['replay', ...args, '--format', 'json']);
  if (status !== 0) throw new Error(stderr);
  const score = JSON.parse(stdout);
  expect(score.disagreements).toHaveLength(score.scored - score.agreed);
  expect(score.refused).toBe(0);
  return score;
}

function run(file) {
  const { status, stdout, stderr } = tickyard(['run', file, '--format', 'jsonl']);
  if (status !== 0) throw new Error(stderr);
  return stdout;
}

const eventsIn = (jsonl) =>
  jsonl
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('ITCH AAPL: 849 of 849', () => {
  expect(replay(ITCH)).toMatchObject({
    messages: 10_000,
    executions: 849,
    scored: 849,
    agreed: 849,
    forgotten: 0,
  });
});

test('LOBSTER AAPL: at least 4,031 of 4,055', () => {
  const score = replay(AAPL);
  expect(score).toMatchObject({ messages: 91_997, executions: 4067, scored: 4055 });
  expect(score.agreed).toBeGreaterThanOrEqual(4031);
});

test('LOBSTER GOOG with its orderbook: at least 99.9% of 6,900 or more', () => {
  const score = replay(GOOG, '--book', GOOG_BOOK);
  expect(score).toMatchObject({ messages: 147_916, executions: 7765 });
  expect(score.scored).toBeGreaterThanOrEqual(6900);
  expect(score.agreed / score.scored).toBeGreaterThanOrEqual(0.999);
});

describe('the AAPL hour as a scenario', () => {
  const saved = join(folder, 'aapl.json');
  let score;
  beforeAll(() => void (score = replay(AAPL, '--save', saved)));

  test('it makes each agreed trade, and nothing in it is refused', () => {
    const events = eventsIn(run(saved));
    expect(events.filter((event) => event.type === 'trade')).toHaveLength(score.agreed);
    expect(events.filter((event) => event.type === 'rejected')).toEqual([]);
  });

  test('with a pause dropped in, it runs through its auction and reopens, with the same bytes each time', () => {
    const paused = join(folder, 'paused.json');
    writeFileSync(
      paused,
      readFileSync(saved, 'utf8').replace(/^(?=\{"at":"10:)/m, '{"at":"10:00:00","pause":"down"},\n'),
    );
    const output = run(paused);
    const events = eventsIn(output);
    const start = events.findIndex((event) => event.state === 'paused');
    const cross = events.findIndex((event) => event.type === 'cross' && event.kind === 'halt');

    expect(events[start].time).toBe('10:00:00.000000000');
    expect(events[cross].time).toBe('10:05:00.000000000');
    expect(events.slice(start, cross).filter((event) => event.type === 'trade')).toEqual([]);
    const fills = events.filter((event) => event.cross === 'halt');
    expect(fills.reduce((sum, fill) => sum + fill.qty, 0)).toBe(events[cross].qty);
    expect(events.slice(cross).find((event) => event.type === 'state').state).toBe('trading');
    expect(events.slice(cross).filter((event) => event.taker).length).toBeGreaterThan(500);
    expect(run(paused) === output).toBe(true);
  });
});
