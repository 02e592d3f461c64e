import { LIMITS } from '../../shared/scenario/limits.ts';
import { faultIn, HEAD, TWO_SYMBOLS, withSteps } from './support.ts';

const order = (fields) => `order: { id: a, side: buy, qty: 100, ${fields} }`;

test('a message has the file, line, column, step, key and cause', () => {
  expect(faultIn(withSteps(['pause: up', 'order: { id: a, side: buy, qyt: 100 }']))).toBe(
    'a.yaml:6:32: step 2, order.qyt: unknown key "qyt"; the nearest known key is "qty"',
  );
});

test.each([
  ['oder: {}', 'the nearest known key is "order"'],
  ['order: { id: a, side: buy, quantity: 1 }', 'the nearest known key is "qty"'],
  ['order: { id: a, side: buy, qty:1 }', 'needs a space after the colon'],
  ['order: { id: a, side: buy, qty: 1,000 }', 'a comma ends a value'],
  ['order: { id: a, side: buy }', 'order.qty: missing'],
  ['order: { id: a, side: long, qty: 1 }', 'one of buy, sell, short, short-exempt, but found "long"'],
  ['order: { id: a, side: buy, qty: 1.5 }', 'a whole number'],
  ['order: { id: a, side: buy, qty: 1.000 }', 'a whole number'],
  ['order: { id: a, side: buy, qty: -1 }', 'a whole number'],
  ['order: { id: [a], side: buy, qty: 1 }', 'expected text, but found a list'],
  ['order: { id: "", side: buy, qty: 1 }', 'expected text'],
  ['order: buy', 'expected a mapping'],
  [order('price: 10.1500000000000001'), 'finer than $0.0001'],
  [order('price: "10,15"'), 'a price such as 10.05'],
  [order('price: .inf'), 'a price such as 10.05'],
  [order('price: -1'), 'a price such as 10.05'],
  [order('qty: 200'), 'the key "qty" is given twice'],
  [order('port: OUHC'), 'no port "OUHC"; the nearest known port is "OUCH"'],
  [order('port: DESK'), 'no port "DESK"; the known ports are '],
  [order('__proto__: 1'), 'cannot be a key'],
  [order('constructor: 1'), 'unknown key "constructor"'],
  [order('peg: "\\e[2J"'), 'found "\\u001b[2J"'],
  ['{ pause: up, expect: { none: [] } }', 'a step has one action'],
  ['{ symbol: ZVZT, pause: up }', 'the nearest known symbol is "ZVZZT"'],
  ['{ symbol: AAPL, pause: up }', 'the only known symbol is ZVZZT'],
  ['{ at: "25:00" }', 'a time such as'],
  ['{ at: +15 }', 'an advance such as +15s'],
  ['{ at: +14h }', 'passes midnight'],
  ['{ at: "03:59" }', 'before the day starts'],
  ['bands: { lower: 21, upper: 19 }', '"lower" must be below "upper"'],
  ['quote: { bid: 0 }', 'a price from 0.0001 to 199999.99'],
  ['nextDay: { date: 2017-11-20 }', 'is not after 2017-11-20'],
  ['nextDay: { date: 2017-11-23 }', '(Thanksgiving Day); the next trading day is 2017-11-24'],
  ['nextDay: { split: "3:0" }', 'new shares to old'],
  ['expect: { none: [{ type: trades }] }', 'the nearest known value is "trade"'],
  ['expect: { none: [{ type: trade, id: a }] }', 'unknown key "id"'],
  ['expect: { none: [{ type: state, state: pause }] }', 'but found "pause"'],
  ['expect: { none: [{ type: cancelled, reason: to-late }] }', 'unknown value "to-late"'],
  ['expect: { none: [{ rule: "4770(d)(22)" }] }', 'the nearest known value is "4770(d)(2)"'],
  ['expect: { none: [{ state: paused, price: 1 }] }', 'unknown key "price"'],
  ['expect: { none: [{ type: trade, symbol: AAPL }] }', 'only the events of ZVZZT'],
  ['expect: { none: [{}] }', 'a pattern such as'],
  ['expect: { events: { type: trade } }', 'expected a list'],
  ['expect: {}', 'nothing to check'],
  ['order: *nowhere', 'no anchor "nowhere"'],
  ['order: &loop { id: *loop }', 'no anchor "loop"'],
  ['', 'expected a mapping'],
])('the step %s', (step, cause) => {
  const message = faultIn(withSteps([step]));
  expect(message).toMatch(/^a\.yaml:5:\d+: /);
  expect(message).toContain(cause);
});

test.each([
  ['an empty file', '# nothing\n', 1, 'this is empty'],
  ['a list', '- a\n', 1, 'a scenario is a mapping'],
  ['binary data', Buffer.from([0x1f, 0x8b, 8, 0, 0]), 1, 'binary data'],
  ['no date', HEAD.replace(/date.*\n/, ''), 1, 'date: missing'],
  ['no such day', HEAD.replace('11-20', '02-30'), 1, 'a date written year first'],
  ['a date with two readings', HEAD.replace('2017-11-20', '03/04/2017'), 1, 'year first'],
  ['the wrong weekday', HEAD.replace('2017-11-20', 'Tuesday, November 20, 2017'), 1, 'year first'],
  ['a Sunday', HEAD.replace('11-20', '11-19'), 1, '(a Sunday); the next trading day is 2017-11-20'],
  ['a special closure', HEAD.replace('2017-11-20', '2012-10-29'), 1, 'the next trading day is 2012-10-31'],
  ['a day before the calendar', HEAD.replace('2017', '2007'), 1, 'runs from 2012-01-01'],
  ['no symbols', 'date: 2017-11-20\nsymbols: {}\n', 2, 'at least one symbol'],
  ['a symbol twice', TWO_SYMBOLS.replace('ZXZZT', 'zvzzt'), 4, 'ZVZZT is given twice'],
  ['a symbol with a space', HEAD.replace('ZVZZT', 'ZV ZT'), 3, 'a symbol of up to 14'],
  ['a tab', HEAD.replace('  ZVZZT', '\tZVZZT'), 3, 'a tab'],
  ['a code fence', `\`\`\`yaml\n${HEAD}`, 1, 'remove the ``` lines'],
  ['a no-break space', HEAD.replace('date: ', 'date:\u00a0'), 1, 'a no-break space'],
  ['Shift JIS', Buffer.from(`name: "\x95\x5c\x8e\xa6"\n${HEAD}`, 'latin1'), 1, 'save the file as UTF-8'],
  ['curly quotes', withSteps(['at: \u201c10:00\u201d']), 5, 'curly quotes'],
  ['two documents', `${HEAD}---\n${HEAD}`, 5, 'a second document'],
  ['a code page', Buffer.from(`name: café\n${HEAD}`, 'latin1'), 1, 'save the file as UTF-8'],
  ['symbolsFrom with no files', `symbolsFrom: [a.txt]\n${HEAD}`, 1, 'files cannot be read here'],
  ['time going back', withSteps(['at: "11:00"', 'at: "10:59:59.5"']), 6, 'from 11:00:00 to 10:59:59.5'],
  ['no symbol among two', withSteps(['pause: up'], TWO_SYMBOLS), 6, '"symbol" is needed'],
  ['a dividend for no symbol', withSteps(['nextDay: { dividend: 1 }'], TWO_SYMBOLS), 6, '"symbol" is needed'],
  [
    'JSON',
    '{"date": "2017-11-20",\n"symbols": {"A": {"previousClose": 1}},\n"steps": [{"pause": 1}]}',
    3,
    'up, down',
  ],
  [
    'an id of two firms',
    withSteps(
      [order('port: B'), order('port: FIX'), 'cancel: { id: a }'],
      `ports: { B: { firm: BETA } }\n${HEAD}`,
    ),
    8,
    'two firms have used the id "a"',
  ],
])('%s', (_, source, line, cause) => {
  const message = faultIn(source);
  expect(message).toMatch(new RegExp(`^a\\.yaml:${line}:`));
  expect(message).toContain(cause);
});

test('an object has no lines, so its step is named', () => {
  const scenario = { date: '2017-11-20', symbols: { A: { previousClose: 0.1 + 0.2 } } };
  expect(faultIn(scenario, { file: undefined })).toMatch(/^symbols\.A\.previousClose: .*finer than/);
});

describe('limits', () => {
  const names = (count, value) => Array.from({ length: count }, (_, n) => `  S${n}: ${value}\n`).join('');
  const bomb = Array.from({ length: 9 }, (_, n) => `k${n + 1}: &k${n + 1} [${Array(10).fill(`*k${n}`)}]\n`);
  test.each([
    ['bytes', () => new Uint8Array(LIMITS.bytes + 1), 'at most 256 MiB'],
    ['steps in YAML', () => HEAD + '- {}\n'.repeat(LIMITS.steps + 1), 'at most 2,000,000 steps'],
    ['steps in JSON', () => `{"steps":[${'{},'.repeat(LIMITS.steps)}{}]}`, 'at most 2,000,000 steps'],
    [
      'symbols',
      () => `date: 2017-11-20\nsymbols:\n${names(LIMITS.symbols + 1, '')}`,
      'at most 10,000 symbols',
    ],
    ['ports', () => `${HEAD}ports:\n${names(LIMITS.ports + 1, '')}`, 'at most 1,000 ports'],
    ['nesting', () => `name: ${'['.repeat(100_000)}`, 'nest more than 32 deep'],
    ['nesting in a step', () => `{"steps":${'['.repeat(100_000)}`, 'nest more than 32 deep'],
    ['nesting by indentation', () => '- '.repeat(10_000), 'nest more than 32 deep'],
    ['aliases', () => `k0: &k0 a\n${bomb.join('')}`, 'aliases stand for more than 1,000,000 values'],
    [
      'one step',
      () => withSteps([`halt: { reason: ${'x'.repeat(LIMITS.partBytes)} }`]),
      'one step may be at most 1 MiB',
    ],
    ['words in a plain step', () => withSteps([`at: [${'a,'.repeat(175_001)}]`]), 'at most 350,000 words'],
    [
      'steps after 200 days of 10,000 symbols',
      () =>
        `date: 2017-11-20\nsymbols:\n${names(10_000, '{ previousClose: 1 }')}steps:\n${'- nextDay: {}\n'.repeat(200)}- at: +1s\n`,
      'step 201: a scenario may have at most 2,000,000 steps',
    ],
    ['the head', () => `name: ${'x'.repeat(LIMITS.partBytes)}\n${HEAD}`, 'at most 1 MiB'],
    [
      'an id',
      () => withSteps([`cancel: { id: ${'x'.repeat(LIMITS.idLength + 1)} }`]),
      'at most 128 characters',
    ],
    ['patterns', () => withSteps([`expect: { none: [${'{ seq: 1 },'.repeat(201)}] }`]), 'at most 200 items'],
  ])('%s', (_, source, cause) => expect(faultIn(source())).toContain(cause));
});
