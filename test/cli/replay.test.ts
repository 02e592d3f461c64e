import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { toRecords } from '../../shared/protocols/itch/file.ts';
import { dateInName } from '../../shared/replay/source.ts';
import { playToEnd } from '../../shared/scenario/play.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { scratchFolder, tickyard } from '../support/cli.ts';

const folder = scratchFolder();
const [ADD, REDUCE, DELETE, EXECUTE, HIDDEN, CROSS, HALT] = [1, 2, 3, 4, 5, 6, 7];
const [BUY, SELL] = [1, -1];

function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Rows of type, id, size, dollars and side, a second apart from 10:00:01. */
function lobster(rows) {
  const line = ([type, id, size, dollars, side], index) =>
    `${[36_001 + index, type, id, size, Math.round(dollars * 1e4), side]}\n`;
  return rows.map(line).join('');
}

function itchOf(messages) {
  const stocks = { 1: 'ZVZZT', 2: 'ZWZZT' };
  const filled = ({ locate = 1, ...message }, index) => ({
    locate,
    tracking: 0,
    time: 36e12 + index,
    stock: stocks[locate],
    match: index,
    reserved: ' ',
    reason: '',
    ...message,
  });
  return toRecords(messages.map(filled));
}

const replay = (...args) => tickyard(['replay', ...args], { cwd: folder });

function score(content, ...args) {
  const { status, stdout, stderr } = replay(file('flow', content), '--format', 'json', ...args);
  if (status !== 0) throw new Error(stderr);
  return JSON.parse(stdout);
}

function playSaved(name) {
  const { events } = playToEnd(readScenario(readFileSync(join(folder, name), 'utf8')));
  expect(events.filter((event) => event.type === 'rejected')).toEqual([]);
  return events;
}

const fillsOf = (events) =>
  events.filter((event) => event.type === 'trade').map(({ sell, qty }) => [sell, qty]);

/** Nasdaq passes over order 1 once. Afterwards it is still first, and whole. */
const ONE_MISS = lobster([
  [ADD, 1, 100, 10, SELL],
  [ADD, 2, 100, 10, SELL],
  [ADD, 3, 300, 10, SELL],
  [EXECUTE, 2, 100, 10, SELL],
  [REDUCE, 3, 100, 10, SELL],
  [EXECUTE, 1, 100, 10, SELL],
  [EXECUTE, 3, 200, 10, SELL],
  [EXECUTE, 99, 100, 10, SELL],
  [HIDDEN, 0, 100, 10.005, SELL],
  [DELETE, 98, 100, 10, SELL],
]);

describe('scoring', () => {
  test('one miss is one miss, and unknown orders are not scored', () => {
    const expected = {
      messages: 10,
      executions: 4,
      scored: 3,
      agreed: 2,
      disagreements: [4],
      hiddenExecutions: 1,
    };
    expect(score(ONE_MISS)).toMatchObject(expected);
    expect(score(gzipSync(ONE_MISS))).toMatchObject(expected);
  });

  test('the text names the stock, the day and each miss', () => {
    const { status, stdout, stderr } = replay(file('MSFT_2012-06-21_message_5.csv', ONE_MISS));
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toContain('MSFT on 2012-06-21, from LOBSTER');
    expect(stdout).toMatch(/Agreed +2 +66\.66% of those scored/);
    expect(stdout).toMatch(/row 4 +10:00:04\.000000000 +MSFT 10\.00 +Nasdaq filled 2, the engine 1/);
  });

  test('--until stops after that time', () => {
    expect(score(ONE_MISS, '--until', '10:00:04')).toMatchObject({ messages: 4, scored: 1 });
  });

  test('an order that has left the orderbook is forgotten; without the orderbook it costs one miss', () => {
    const flow = lobster([
      [ADD, 1, 100, 10.01, SELL],
      [ADD, 2, 100, 10, SELL],
      [DELETE, 2, 100, 10, SELL],
      [ADD, 3, 100, 10.02, SELL],
      [EXECUTE, 3, 50, 10.02, SELL],
      [EXECUTE, 3, 50, 10.02, SELL],
    ]);
    const asks = ['100100,100', '100000,100', '9999999999,0', '100200,100', '100200,50', '9999999999,0'];
    const book = file('book', gzipSync(asks.map((ask) => `${ask},-9999999999,0\n`).join('')));
    expect(score(flow, '--book', book)).toMatchObject({ scored: 2, agreed: 2, forgotten: 1 });
    expect(score(flow)).toMatchObject({ scored: 2, disagreements: [5], forgotten: 1 });
  });

  test('an added order rests whole, though it crosses one that left with no message', () => {
    const flow = lobster([
      [ADD, 1, 40, 10, BUY],
      [ADD, 2, 100, 9.99, SELL],
      [EXECUTE, 2, 100, 9.99, SELL],
    ]);
    expect(score(flow, '--save', 'ghost.json')).toMatchObject({ agreed: 1, forgotten: 1 });
    expect(fillsOf(playSaved('ghost.json'))).toEqual([['2', 100]]);
  });

  test('a price far from the last does not pause the stock', () => {
    const rows = [10, 30, 3].flatMap((price, id) => [
      [ADD, id, 100, price, SELL],
      ...Array(20).fill([HIDDEN, 0, 100, price, SELL]),
      [EXECUTE, id, 100, price, SELL],
    ]);
    expect(score(lobster(rows))).toMatchObject({ scored: 3, agreed: 3 });
  });

  test('an order that the engine refuses is counted, and its execution is a miss', () => {
    const flow = lobster([
      [ADD, 1, 100, 10.005, SELL],
      [EXECUTE, 1, 100, 10.005, SELL],
    ]);
    expect(score(flow)).toMatchObject({ refused: 1, scored: 1, disagreements: [2] });
  });

  test('in a halt the book may cross, and what the cross leaves keeps its place', () => {
    const flow = lobster([
      [HALT, 0, 0, -0.0001, SELL],
      [ADD, 1, 300, 10, SELL],
      [ADD, 2, 100, 10, SELL],
      [ADD, 3, 100, 10.5, BUY],
      [EXECUTE, 1, 100, 10, SELL],
      [EXECUTE, 3, 100, 10, BUY],
      [CROSS, -1, 100, 10, SELL],
      [HALT, 0, 0, 0.0001, SELL],
      [EXECUTE, 1, 200, 10, SELL],
    ]);
    expect(score(flow)).toMatchObject({ scored: 1, agreed: 1, forgotten: 0, crosses: 1 });
  });
});

describe('ITCH', () => {
  const sell = (ref, locate) => ({ type: 'A', locate, ref, side: 'S', shares: 200, price: 100_000 });
  const TWO_STOCKS = [
    { type: 'S', locate: 0, event: 'O' },
    sell(1),
    sell(2),
    sell(3, 2),
    sell(4, 2),
    { type: 'U', ref: 1, newRef: 5, shares: 100, price: 100_000 },
    { type: 'X', ref: 2, shares: 50 },
    { type: 'C', ref: 2, shares: 50, printable: 'N', price: 100_000 },
    { type: 'E', ref: 2, shares: 100 },
    { type: 'C', ref: 5, shares: 100, printable: 'Y', price: 99_900 },
    { type: 'E', locate: 2, ref: 4, shares: 100 },
  ];

  test('each stock has its own book, and a replace loses its place', () => {
    const all = score(itchOf(TWO_STOCKS), '--save', 'both.yaml');
    expect(all).toMatchObject({ symbols: ['ZVZZT', 'ZWZZT'], messages: 11, scored: 3, disagreements: [11] });
    expect(fillsOf(playSaved('both.yaml'))).toEqual([
      ['2', 100],
      ['5', 100],
    ]);
  });

  test('--symbol picks one', () => {
    expect(score(itchOf(TWO_STOCKS), '--symbol', 'zvzzt')).toMatchObject({
      messages: 11,
      scored: 2,
      agreed: 2,
    });
  });

  test('a second day starts from empty books, and cannot be saved', () => {
    const days = Buffer.concat([itchOf(TWO_STOCKS), itchOf(TWO_STOCKS)]);
    expect(score(days)).toMatchObject({ scored: 6, disagreements: [11, 22] });
    expect(replay('flow', '--save', 'days.json').stderr).toContain(
      'flow: message 12: a second day starts here',
    );
  });
});

describe('--save', () => {
  test('the scenario follows the record past a miss, and a pause is one more line', () => {
    score(ONE_MISS, '--save', 'saved.json');
    expect(fillsOf(playSaved('saved.json'))).toEqual([
      ['1', 100],
      ['3', 200],
    ]);

    const lines = readFileSync(join(folder, 'saved.json'), 'utf8').split('\n');
    file('paused.json', lines.toSpliced(4, 0, '{"pause":"down"},').join('\n'));
    const events = playSaved('paused.json');
    // The first trade stands for the previous close: 10% under 10.00.
    expect(events.find((event) => event.type === 'collars')).toMatchObject({ reference: '9.00' });
    expect(fillsOf(events)).toEqual([]);
  });

  test('an order number that is used again gets a new id', () => {
    const life = [
      [ADD, 1, 100, 10, SELL],
      [REDUCE, 1, 40, 10, SELL],
      [EXECUTE, 1, 60, 10, SELL],
    ];
    score(lobster([...life, ...life]), '--save', 'again.json');
    expect(fillsOf(playSaved('again.json'))).toEqual([
      ['1', 60],
      ['1-2', 60],
    ]);
  });

  test('a fault late in the file leaves an earlier scenario as it was', () => {
    mkdirSync(join(folder, 'kept'));
    file('kept/saved.json', 'earlier');
    expect(replay(file('flow', `${ONE_MISS}36100,1\n`), '--save', 'kept/saved.json').status).toBe(2);
    expect(readdirSync(join(folder, 'kept'))).toEqual(['saved.json']);
    expect(readFileSync(join(folder, 'kept/saved.json'), 'utf8')).toBe('earlier');
  });
});

describe('bad input gives exit 2, the place and the cause, and no result', () => {
  const oneOrder = itchOf([{ type: 'A', ref: 1, side: 'B', shares: 100, price: 100_000 }]);

  test.each(
    [
      ['bad: it is empty', ''],
      ['bad: it is a zip archive', Buffer.from('504b03040000', 'hex')],
      ['bad: it is neither LOBSTER text nor ITCH 5.0', Buffer.from('01020304050607', 'hex')],
      ['bad: the gzip data ends too soon', gzipSync(ONE_MISS).subarray(0, -9)],
      ['bad:11: the size is "x"', `${ONE_MISS}36100,1,7,x,100000,1\n`],
      [
        'bad:2: order 1 is added while it is on the book',
        lobster([
          [ADD, 1, 100, 10, SELL],
          [ADD, 1, 100, 10, SELL],
        ]),
      ],
      [
        'bad:2: 200 shares leave order 1, which has 100',
        lobster([
          [ADD, 1, 100, 10, SELL],
          [EXECUTE, 1, 200, 10, SELL],
        ]),
      ],
      [
        'bad: message 2, at byte 38: the file ends in the middle',
        Buffer.concat([oneOrder, oneOrder.subarray(0, 20)]),
      ],
      [
        'bad: message 2, at byte 38: ITCH 5.0 has no message of type z',
        Buffer.concat([oneOrder, Buffer.from('\0\x01z')]),
      ],
      [
        "bad: message 2, at byte 38: stock locate 1 is ZVZZT's",
        Buffer.concat([oneOrder, itchOf([{ type: 'H', stock: 'MSFT', state: 'T' }])]),
      ],
      ['bad has no messages for MSFT', oneOrder, '--symbol', 'MSFT'],
      ['--book goes with a LOBSTER file', oneOrder, '--book', 'bad'],
      ['gone: there is no such file', ONE_MISS, '--book', 'gone'],
      ['--until: expected a time of day', ONE_MISS, '--until', 'noon'],
      ['cannot save to bad: it is being replayed', ONE_MISS, '--save', 'bad'],
      ['cannot save to gone/saved.json: its folder is missing', ONE_MISS, '--save', 'gone/saved.json'],
    ].map(([message, content, ...args]) => ({ message, content, args })),
  )('$message', ({ message, content, args }) => {
    file('bad', content);
    const { status, stdout, stderr } = replay('bad', '--save', 'never.json', ...args);
    expect(stderr).toContain(`tickyard: ${message}`);
    expect([status, stdout, stderr.trimEnd().split('\n').length]).toEqual([2, '', 1]);
    expect(existsSync(join(folder, 'never.json'))).toBe(false);
  });
});

test.each([
  ['data/GOOG_2012-06-21_34200000_57600000_message_10.csv', '2012-06-21'],
  ['01302020.NASDAQ_ITCH50.gz', '2020-01-30'],
  ['S013020-v50.txt.gz', '2020-01-30'],
  ['copied-2020-01-01.itch', undefined],
  ['2020-01-30/day.itch', undefined],
])('the date of %s is %s', (name, date) => {
  expect(dateInName(name)).toBe(date);
});
