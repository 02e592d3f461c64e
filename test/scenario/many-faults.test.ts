import { InputError } from '../../shared/index.ts';
import { readScenario } from '../../shared/scenario/read.ts';
import { faultIn, HEAD, TWO_SYMBOLS, withSteps } from './support.ts';

function errorIn(source) {
  try {
    readScenario(source, { file: 'a.yaml' });
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
  throw new Error('The input was accepted.');
}

/** Each fault's step and key. */
const placesIn = (source) => errorIn(source).faults.map(({ problem }) => problem.split(': ')[0]);
const BUY = 'order: { id: a, side: buy, qty: 1 }';
/** Enough to have the steps parsed one by one. */
const LONG_COMMENT = `# ${'.'.repeat(40_000)}\n`;

describe.each([
  ['a small file', ''],
  ['a large file', LONG_COMMENT],
])('in %s', (_, padding) => {
  const text = [
    'seed: x',
    'date: 2017-11-19',
    'symbols:',
    '  ZVZZT: { tier: 3, previousClose: 20 }',
    'steps:',
    '  - order: { qty: x, id: a, side: long, port: NOPE, prise: 1 }',
    '  - pause: up',
    '  - expect: { events: [{ type: trade, qty: x, pric: 1 }, { type: nope }], order: { id: a, open: x } }',
    'ports: { B: { protocol: X } }',
    padding,
  ].join('\n');

  test('every fault has its place, in the order of the text', () => {
    const lines = text.split('\n');
    const found = errorIn(text).faults.map(({ place: { line, column } }) => [
      line,
      /\w+/.exec(lines[line - 1].slice(column - 1))[0],
    ]);
    expect(found.join(' ')).toBe(
      '1,seed 2,date 4,tier 6,qty 6,side 6,port 6,prise 8,qty 8,pric 8,type 8,open 9,protocol',
    );
  });

  test('the error is that of the first, with a line for each', () => {
    const { message, problem, place, faults } = errorIn(text);
    expect(place).toEqual({ file: 'a.yaml', line: 1, column: 1 });
    expect(problem).toMatch(/^seed: expected a whole number.*"x"$/);
    expect(message.split('\n')).toEqual(faults.map((fault) => fault.message));
    expect(faults[0].message).toBe(`a.yaml:1:1: ${problem}`);
  });
});

test.each([
  ['a bad time and a bad action', ['{ at: x, bands: { lower: 2, upper: 1 } }'], ['at', 'bands']],
  ['a bad symbol and a bad action', ['{ symbol: NOPE, pause: x }'], ['symbol', 'pause']],
  ['two unknown keys', ['print: { price: 1, a: 1, b: 2 }'], ['print.a', 'print.b']],
  ['a slip and a missing key', ['order: { id: a, side: buy, prise: 1 }'], ['order.qty', 'order.prise']],
  ['a slip for the missing key', ['order: { id: a, side: buy, qyt: 1 }'], ['order.qyt']],
])('one step with %s', (_, steps, keys) => {
  expect(placesIn(withSteps(steps))).toEqual(keys.map((key) => `step 1, ${key}`));
});

test('a step whose action is faulty still moves the clock', () => {
  expect(placesIn(withSteps(['at: "10:00"', '{ at: +1h, pause: x }', 'at: "10:59"']))).toEqual([
    'step 2, pause',
    'step 3, at',
  ]);
  expect(placesIn(withSteps(['at: "10:00"', '{ at: +1h, symbol: NO }', 'at: "11:00"']))).toHaveLength(1);
});

test.each([
  ['a first time that cannot be read', withSteps(['at: 9h30', 'at: "09:31"']), 'step 1, at'],
  ['an early first step', withSteps(['{ at: "09:30", pause: x }', 'at: "09:31"']), 'step 1, pause'],
  ['a misspelt at', withSteps(['{ time: "09:30", pause: up }', 'at: "09:31"']), 'step 1, time'],
  ['a time far too late', withSteps(['at: "15:00"', 'at: "10:06"', 'at: "10:07"']), 'step 2, at'],
  [
    'a bad nextDay',
    withSteps(['at: "15:00"', 'nextDay: { split: x }', 'at: "09:30"']),
    'step 2, nextDay.split',
  ],
  ['a misspelt nextDay', withSteps(['at: "15:00"', 'next_day: {}', 'at: "09:30"']), 'step 2, next_day'],
  ['a bare nextDay', withSteps(['at: "15:00"', 'nextDay', 'at: "09:30"']), 'step 2'],
  ['a misspelt symbol key', withSteps(['{ symbl: ZVZZT, pause: up }'], TWO_SYMBOLS), 'step 1, symbl'],
  ['a bad order', withSteps([BUY.replace('buy', 'x'), 'cancel: { id: a }']), 'step 1, order.side'],
  ['a bad date', withSteps(['nextDay: { date: 2017-11-21 }'], HEAD.replace('11-20', '11-23')), 'date'],
  [
    "a symbol's bad close",
    withSteps([`{ symbol: ZVZZT, ${BUY} }`], TWO_SYMBOLS.replace('20.00', 'x')),
    'symbols.ZVZZT.previousClose',
  ],
  [
    "a symbol's bad name",
    withSteps(
      [`{ symbol: ZVZZT, ${BUY} }`, '{ symbol: ZVZZT, expect: { none: [{ symbol: ZVZZT }] } }'],
      TWO_SYMBOLS.replace('ZVZZT', 'ZV ZZT'),
    ),
    'symbols.ZV ZZT',
  ],
  [
    'misspelt symbols',
    withSteps([BUY, '{ symbol: A, pause: up }'], HEAD.replace('symbols', 'stocks')),
    'stocks',
  ],
  [
    "a port's bad choice",
    `ports: { B: { firm: [] } }\n${withSteps(['cancel: { id: a, port: B }'])}`,
    'ports.B.firm',
  ],
  ['misspelt ports', `port: { B: {} }\n${withSteps(['cancel: { id: a, port: B }'])}`, 'port'],
])('%s is one fault, and blames nothing after it', (_, text, place) => {
  expect(placesIn(text)).toEqual([place]);
});

test('steps are checked even where the symbols cannot be read', () => {
  const text = withSteps(
    ['{ symbol: A, bands: { lower: 2, upper: 1 } }'],
    'date: 2017-11-20\nsymbols: [A]\nsteps:\n',
  );
  expect(placesIn(text)).toEqual(['symbols', 'step 1, bands']);
});

test('faults before a fault of syntax in a large file are kept', () => {
  const text = withSteps(['pause: x', '{ pause: up, pause: up }', 'pause: y']) + LONG_COMMENT;
  expect(errorIn(text).faults.map(({ place }) => place.line)).toEqual([5, 6]);
});

describe('the limit', () => {
  const STOPPED = 'a.yaml: stopped here; mend these to see any more faults';
  const linesFor = (count) => faultIn(withSteps(Array(count).fill('pause: x'))).split('\n');

  test('is 20 faults', () => {
    expect(linesFor(20)).toHaveLength(20);
    expect(linesFor(21)).toEqual([...linesFor(20), STOPPED]);
  });

  test.each([
    [{ A: { previousClose: 1 } }, { pause: 'x' }, 21],
    [{ 'A A': { previousClose: 1 } }, { symbol: 'AA', pause: 'up' }, 1_000],
  ])('ends the reading: %#', (symbols, step, most) => {
    const read = new Set();
    const steps = new Proxy(Array(5_000).fill(step), { get: (all, key) => (read.add(key), all[key]) });
    expect(faultIn({ date: '2017-11-20', symbols, steps }).split('\n').at(-1)).toBe(STOPPED);
    expect([read.has(String(most - 1)), read.has(String(most))]).toEqual([true, false]);
  });
});
