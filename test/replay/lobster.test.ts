import { InputError } from '../../shared/market/input.ts';
import { damage, lobsterRecords } from '../protocols/recordings.ts';
import { seeded } from '../support/random.ts';

const ROWS = [
  ['34200.004241176', '1', '1011', '1200', '201500', '1'],
  ['34200.5', '1', '1012', '100', '201700', '-1'],
  ['46801', '2', '1011', '200', '201500', '1'],
  ['46801.25', '4', '1012', '40', '201700', '-1'],
  ['46802', '5', '0', '7', '201650', '1'],
  ['46803', '3', '1012', '60', '201700', '-1'],
  ['46804', '7', '0', '0', '-1', '-1'],
  ['46805', '6', '-1', '500', '201600', '-1'],
  ['46805', '7', '0', '0', '1', '-1'],
];
const EXPECTED = [
  [1, 34_200_004_241_176, { kind: 'add', id: '1011', side: 'buy', qty: 1200, price: 201_500 }],
  [2, 34_200_500_000_000, { kind: 'add', id: '1012', side: 'sell', qty: 100, price: 201_700 }],
  [3, 46_801_000_000_000, { kind: 'reduce', id: '1011', qty: 200 }],
  [4, 46_801_250_000_000, { kind: 'execute', id: '1012', qty: 40, price: 201_700 }],
  [5, 46_802_000_000_000, { kind: 'hidden', qty: 7, price: 201_650 }],
  [6, 46_803_000_000_000, { kind: 'delete', id: '1012' }],
  [7, 46_804_000_000_000, { kind: 'halt' }],
  [8, 46_805_000_000_000, { kind: 'cross', qty: 500, price: 201_600 }],
  [9, 46_805_000_000_000, { kind: 'resume' }],
];
const CLOCK = [
  '09:30:00.004241176',
  '09:30:00.5',
  '13:00:01',
  '13:00:01.25',
  '13:00:02',
  '13:00:03',
  '13:00:04',
  '13:00:05',
  '13:00:05',
];

const text = (rows, separator = ',') => rows.map((row) => `${row.join(separator)}\n`).join('');
const withCells = (change) => ROWS.map((row) => row.map(change));
const withTimes = (change) => text(ROWS.map((row, index) => [change(CLOCK[index], row[0]), ...row.slice(1)]));
const grouped = (mark) => (cell) =>
  cell.replace(/^\d+/, (digits) => digits.replace(/\B(?=(\d{3})+$)/g, mark));
const CLEAN = text(ROWS);
const HEADER = ['Time (sec)', 'Event Type', 'Order ID', 'Size', 'Price', 'Direction'];

const SAVED_AS = {
  'it comes': CLEAN,
  'UTF-8 with a mark': `\ufeff${CLEAN}`,
  'UTF-16 with a mark': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
  'big-endian UTF-16 with no mark': Buffer.from(CLEAN, 'utf16le').swap16(),
  'a legacy code page': Buffer.from(`Ordres exécutés\n${CLEAN}`, 'latin1'),
  CRLF: CLEAN.replaceAll('\n', '\r\n'),
  'CR alone': CLEAN.replaceAll('\n', '\r'),
  'no last line end': CLEAN.trimEnd(),
  tabs: text(ROWS, '\t'),
  spaces: text(ROWS, '   '),
  'spaces after commas': text(ROWS, ', '),
  'semicolons and decimal commas': `sep=;\n${text(ROWS, ';').replaceAll('.', ',')}`,
  'quoted thousands': text(withCells((cell) => `"${grouped(',')(cell)}"`)),
  'spaced thousands': text(withCells(grouped('\u202f')), ';'),
  'floating-point columns': text(withCells((cell) => (cell.includes('.') ? cell : `${cell}.0`))),
  'a binary fraction': CLEAN.replace('34200.004241176', '34200.004241175997'),
  'exponents that lose nothing': text(withCells((cell) => Number(cell).toExponential(18))),
  'an empty column': text([HEADER, ...ROWS].map((row) => row.toSpliced(2, 0, ''))),
  'negatives in brackets': CLEAN.replaceAll('-1', '(1)'),
  'true minus signs': CLEAN.replaceAll('-', '−'),
  'a title, a header and empty rows': `ZVZZT on 21 June 2012,,,,,\n,,,,,\n${text([HEADER])}\n${CLEAN},,,,,\n`,
  'columns in another order': text([HEADER, ...ROWS].map((row) => row.toReversed())),
  'a data frame': `,0,1,2,3,4,5\n${text(ROWS.map((row, index) => [index, ...row]))}`,
  'a participant column': CLEAN.replaceAll('\n', ',null\n'),
  'times of day': withTimes((clock) => clock),
  'dates and times': withTimes((clock) => `2012-06-21 ${clock}`),
  "MATLAB's dates": withTimes((clock) => `21-Jun-2012 ${clock}`),
  'a code block': `\`\`\`csv\n${CLEAN}\`\`\`\n`,
  'a twelve-hour clock': withTimes((clock) =>
    clock < '12' ? `${clock.slice(1)} AM` : `1${clock.slice(2)} PM`,
  ),
};

test.each(Object.keys(SAVED_AS))('reads a file saved as %s', async (name) => {
  for (const chunkSize of [3, 65_536]) {
    const records = await lobsterRecords(SAVED_AS[name], undefined, chunkSize);
    expect(records.map(({ row, time, what }) => [row, time, what])).toEqual(EXPECTED);
  }
});

test.each([
  ['34201,1,7,100,20.15,1', 'the price is "20.15", not a whole number of $0.0001'],
  ['34201,1,7,1.000,201500,1', 'the size is "1.000", whose point may mark thousands or decimals'],
  [
    '34201,1,1.61E+07,100,201500,1',
    'the order id is "1.61E+07", not a whole number; a spreadsheet has rounded it',
  ],
  ['#N/A,1,7,100,201500,1', 'the time is "#N/A"'],
  ['34201,1,7,,201500,1', 'the size is missing'],
  ['34201,1,7,0,201500,1', 'the size is 0; it must be more than zero'],
  ['34201,8,7,100,201500,1', "the type is 8; LOBSTER's types are 1 to 7"],
  ['34201,1,7,100,201500,0', 'the direction is 0, not 1 (buy) or -1 (sell)'],
  [
    '34201,1,7,100',
    'a LOBSTER message has 6 columns (time, type, order id, size, price, direction), and this row has 4',
  ],
  ['34201,1,"7,100,201500,1', 'a quotation mark is not closed'],
  ['34201,\x1b[2J,7,100,201500,1', 'the type is "?[2J"'],
  ['30:01.0,1,7,100,201500,1', 'the time is "30:01.0", not seconds after midnight'],
  [
    '2012-06-21 13:30:01+00:00,1,7,100,201500,1',
    'the time is "2012-06-21 13:30:01+00:00"; write it in Eastern time',
  ],
  ['0.3958,1,7,100,201500,1', 'the time is "0.3958", which is before'],
  ['34199,1,7,100,201500,1', 'the time goes back from 09:30:00.004241176 to 09:29:59.000000000'],
  ['9'.repeat(70_000), 'a line may have at most 65536 characters'],
])('refuses bad row %#, and names its line', async (row, problem) => {
  const file = `${text([HEADER, ROWS[0]])}\n${row}\n`.replaceAll('\n', '\r\n');
  await expect(lobsterRecords(file, undefined, 1000)).rejects.toThrow(`messages.csv:4: ${problem}`);
});

test('a faulty first row is not taken for a title', async () => {
  await expect(lobsterRecords(`x,1,7,100,201500,1\n${CLEAN}`)).rejects.toThrow(
    'messages.csv:1: the time is "x"',
  );
});

test('a header that moves columns must name them all', async () => {
  await expect(lobsterRecords(`time,type,id,price,n,dir\n${CLEAN}`)).rejects.toThrow(
    'messages.csv:1: the header moves',
  );
});

test('a file of words is refused', async () => {
  await expect(lobsterRecords('words\n')).rejects.toThrow(
    'messages.csv: it has no LOBSTER or ITCH 5.0 messages',
  );
  await expect(lobsterRecords('words\n'.repeat(99))).rejects.toThrow(
    'messages.csv:51: there is no row of numbers',
  );
});

describe('with an orderbook', () => {
  const messages = text(ROWS.slice(0, 2));
  const [first, second] = ['9999999999,0,201500,1200\n', '201700,100,201500,1200\n'];

  test('each message has the prices of its row, without the dummies', async () => {
    const records = await lobsterRecords(
      messages,
      `ask;ask size;bid;bid size\n${(first + second).replaceAll(',', ';')}`,
    );
    expect(records.map((record) => record.visible)).toEqual([
      { buy: [201_500], sell: [] },
      { buy: [201_500], sell: [201_700] },
    ]);
  });

  test.each([
    [first, 'book.csv: it ends after 1 rows'],
    [first + second + second, 'book.csv:3: there are more rows than messages'],
    [first + first, 'book.csv:2: message 2 adds a sell at 20.17, which this row lacks'],
    [messages, 'book.csv:1: an orderbook row has four columns for each level, and this one has 6'],
    [`${first}${second.trim()},${second}`, 'book.csv:2: this row has 8 columns, and those before it have 4'],
  ])('one that does not match is refused: %#', async (book, message) => {
    await expect(lobsterRecords(messages, book)).rejects.toThrow(message);
  });
});

test('fuzz: a damaged file is read, or refused with its name', async () => {
  const random = seeded(1);
  const files = Object.values(SAVED_AS).map((file) => Buffer.from(file));
  let refused = 0;
  for (let round = 0; round < 3000; round++) {
    await lobsterRecords(damage(random, random.pick(files))).catch((error) => {
      if (!(error instanceof InputError) || !/^messages\.csv(:\d+)?: \P{Cc}+$/u.test(error.message))
        throw error;
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(1000);
  expect(refused).toBeLessThan(3000);
});
