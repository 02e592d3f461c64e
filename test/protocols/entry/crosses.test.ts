import { FixChannel } from '../../../shared/protocols/fix/channel.ts';
import { FixDialect } from '../../../shared/protocols/fix/dialect.ts';
import { OuchDialect } from '../../../shared/protocols/ouch/dialect.ts';
import { inbound42, outbound42 } from '../../../shared/protocols/ouch/messages42.ts';
import { inbound50, outbound50 } from '../../../shared/protocols/ouch/messages50.ts';
import { OUCH_42 } from '../../../shared/protocols/ouch/version42.ts';
import { OUCH_50 } from '../../../shared/protocols/ouch/version50.ts';
import { fixMessage } from '../../support/fix.ts';
import { DEFAULTS_42, DEFAULTS_50 } from '../../support/ouch.ts';
import { accountOnEngines } from './exchange.ts';

// ZVZZT closed at 10.00 the day before.
const TODAY = '2026-03-10';

/** Each of its functions gives the messages that follow. The gateway restarts after every step. */
function client(protocol, dialectFor, options, encode, decode) {
  const exchange = accountOnEngines(protocol, dialectFor, { date: TODAY, ...options });
  let read = exchange.messages.length;
  function step(act) {
    act();
    exchange.settle();
    exchange.restart();
    expect(exchange.account.unanswered).toBe(0);
    return exchange.messages.slice(read, (read = exchange.messages.length)).map(decode);
  }
  return {
    send: (type, fields) => step(() => exchange.account.receive(encode(type, fields))),
    at: (time, ...steps) => step(() => exchange.play(time, steps)),
    disconnect: () => step(() => exchange.account.cancelAll()),
    end: () => step(() => exchange.account.end()),
  };
}

const fix = (options) =>
  client(
    'FIX',
    (records, desk) => new FixDialect(new FixChannel(records, 'FIX'), records, desk, () => {}),
    options,
    (type, fields) => fixMessage(type, 1, { 21: 1, 55: 'ZVZZT', 54: 1, 38: 100, 40: 2, ...fields }),
    (bytes) =>
      Object.fromEntries(
        String(bytes)
          .split('\x01')
          .map((field) => field.split('=')),
      ),
  );

const ouch = (version, inbound, outbound, defaults) => (options) =>
  client(
    'OUCH',
    (records, desk) => new OuchDialect(version, records, desk, () => {}),
    options,
    (type, fields) => inbound.encode({ type, ...defaults, ...fields }),
    outbound.decode,
  );
const ouch42 = ouch(OUCH_42, inbound42, outbound42, { ...DEFAULTS_42, tif: 99_998, price: 100_000 });
const ouch50 = ouch(OUCH_50, inbound50, outbound50, { ...DEFAULTS_50, tif: '0', price: 100_000n });

let others = 0;
const other = (side, qty, price, type) => ({ order: { id: `c${++others}`, side, qty, price, type } });

describe('a change to a market-hours order that is locked into the open', () => {
  function locked(open, type, order) {
    const firm = open();
    firm.at('09:00');
    firm.send(type, order);
    firm.at('09:26');
    return firm;
  }
  const onFix = () => locked(fix, 'D', { 11: 'A', 38: 500, 44: '10.00' });
  const on42 = () => locked(ouch42, 'O', { token: 'A', shares: 500 });
  const B = { 11: 'B', 41: 'A', 38: 400, 44: '9.90' };

  test('FIX: Pending Replace holds up no later request, and Replaced follows the cross', () => {
    const { send, at } = onFix();
    expect(send('G', B)).toMatchObject([{ 150: 'E', 39: 'E', 11: 'B', 41: 'A', 38: '500', 44: '10.00' }]);
    expect(send('D', { 11: 'W', 55: 'ZWZZT', 44: '10.00' })).toMatchObject([{ 150: '0', 11: 'W' }]);
    at('09:27', other('sell', 100, '10.00', 'on-open'));
    expect(at('09:30')).toMatchObject([
      { 150: '1', 11: 'A', 32: '100', 9882: 'O' },
      { 150: '5', 11: 'B', 41: 'A', 38: '400', 151: '300', 44: '9.90' },
    ]);
    expect(send('F', { 11: 'X', 41: 'B' })).toMatchObject([{ 150: '4', 11: 'X', 41: 'B' }]);
  });

  test('FIX: the replace is too late if the cross fills the order', () => {
    const { send, at } = onFix();
    send('G', B);
    at('09:27', other('sell', 500, '10.00', 'on-open'));
    expect(at('09:30')).toMatchObject([
      { 150: '2' },
      { 35: '9', 11: 'B', 41: 'A', 39: '2', 102: '0', 434: '2' },
    ]);
  });

  test('FIX: a cancel must name the order as it still is, and leaves nothing to replace', () => {
    const { send, at } = onFix();
    send('G', B);
    expect(send('F', { 11: 'X', 41: 'B' })).toMatchObject([
      { 35: '9', 11: 'X', 39: 'E', 102: '0', 434: '1' },
    ]);
    expect(send('F', { 11: 'Y', 41: 'A' })).toMatchObject([{ 150: '6', 11: 'Y' }]);
    expect(at('09:30')).toMatchObject([
      { 150: '4', 11: 'Y', 41: 'A', 58: 'U' },
      { 35: '9', 11: 'B', 39: '4', 102: '0', 434: '2' },
    ]);
  });

  test('FIX: a replace that still waits when the run ends is refused', () => {
    const { send, end } = onFix();
    send('G', B);
    expect(end()).toMatchObject([{ 35: '9', 11: 'B', 39: '0', 434: '2', 58: 'C' }]);
  });

  test('OUCH: a replace has only its outcome, and its token is spent meanwhile', () => {
    const { send, at } = on42();
    expect(send('U', { existing: 'A', token: 'B', shares: 400, price: 99_000 })).toEqual([]);
    expect(send('O', { token: 'B' })).toEqual([]);
    expect(send('X', { token: 'B', shares: 0 })).toMatchObject([{ type: 'I', token: 'B' }]);
    expect(send('U', { existing: 'B', token: 'C' })).toMatchObject([{ type: 'J', token: 'C', reason: 'R' }]);
    expect(at('09:30')).toMatchObject([{ type: 'U', existing: 'A', token: 'B', shares: 400, price: 99_000 }]);
    expect(send('X', { token: 'B', shares: 0 })).toMatchObject([{ type: 'C', token: 'B', shares: 400 }]);
  });

  test('OUCH 5.0: so is its number', () => {
    const { send, at } = locked(ouch50, 'O', { token: 1 });
    expect(send('U', { existing: 1, token: 2, price: 99_000n })).toEqual([]);
    expect(send('Q')).toMatchObject([{ type: 'Q', token: 3 }]);
    expect(at('09:30')).toMatchObject([{ type: 'U', existing: 1, token: 2, price: 99_000n }]);
  });

  test.each([
    ['a partial cancel', 'X', { token: 'A', shares: 200 }, { type: 'C', shares: 300, reason: 'U' }],
    ['a modify', 'M', { token: 'A', shares: 200 }, { type: 'M', shares: 200 }],
  ])('OUCH: %s has only its outcome, and then the order posts', (_name, type, request, outcome) => {
    const { send, at } = on42();
    expect(send(type, request)).toEqual([]);
    expect(at('09:30')).toMatchObject([outcome, { type: 'T', token: 'A', price: 100_000 }]);
  });

  test('OUCH: a replace that the rules refuse cancels the order', () => {
    const { send, at } = on42();
    const early = send('U', { existing: 'A', token: 'B', price: 99_950 });
    expect([...early, ...at('09:30')]).toMatchObject([{ type: 'C', token: 'A', shares: 500, reason: 'U' }]);
  });

  test('OUCH: cancel on disconnect takes the order though a replace waits', () => {
    const { send, at, disconnect } = on42();
    send('U', { existing: 'A', token: 'B', shares: 400, price: 99_000 });
    disconnect();
    expect(at('09:30')).toMatchObject([{ type: 'C', token: 'A', shares: 500 }]);
  });
});

describe('a late limit order', () => {
  /** The closing indicators' reference price is 10.00. */
  function late(open, options) {
    const firm = open(options);
    firm.at('15:00', other('buy', 100, '10.00', 'on-close'), other('sell', 100, '10.00', 'on-close'));
    firm.at('15:56');
    return firm;
  }
  const REQUESTS = [
    ['FIX', fix, 'D', { 11: 'A', 59: 7, 44: '10.50' }],
    ['OUCH 4.2', ouch42, 'O', { token: 'A', cross: 'C', price: 105_000 }],
    ['OUCH 5.0', ouch50, 'O', { token: 1, cross: 'C', price: 105_000n }],
  ];
  const cases = (...replies) => REQUESTS.map((request, index) => [...request, replies[index]]);

  test.each(
    cases(
      [
        { 150: '0', 44: '10.50' },
        { 150: 'D', 378: '3', 44: '10.00' },
      ],
      [{ type: 'A', price: 100_000, display: 'Y' }],
      [{ type: 'A', price: 100_000n, display: 'Y' }],
    ),
  )('on %s is told of its cap', (_name, open, type, order, replies) => {
    expect(late(open).send(type, order)).toMatchObject(replies);
  });

  test.each(cases({ 58: 'X', 22204: String(0x19) }, { reason: 'u' }, { reason: 0x19 }))(
    'on %s is rejected beyond its cap, if its port prefers',
    (_name, open, type, order, reject) => {
      expect(late(open, { lateOrders: 'reject' }).send(type, order)).toMatchObject([reject]);
    },
  );

  test.each(cases({ 58: 'V', 22204: String(0x0e) }, { reason: 'o' }, { reason: 0x0e }))(
    'on %s is rejected if there is no reference price',
    (_name, open, type, order, reject) => {
      const { send, at } = open();
      at('15:56');
      expect(send(type, order)).toMatchObject([reject]);
    },
  );

  test('for the open is capped at the previous close, but one for market hours keeps its limit', () => {
    const { send, at } = fix();
    at('09:28:30');
    expect(send('D', { 11: 'A', 59: 2, 44: '10.20' })).toMatchObject([
      { 150: '0' },
      { 150: 'D', 44: '10.00' },
    ]);
    expect(send('D', { 11: 'B', 44: '10.20' })).toMatchObject([{ 150: '0', 44: '10.20' }]);
    expect(at('09:30')).toMatchObject([{ 150: '4', 11: 'A', 58: 'C' }]);
  });
});

describe('the Extended Trading Close', () => {
  /** The close is 10.00, and leaves 200 shares of another firm's offer. */
  function afterClose(open, options) {
    const firm = open(options);
    firm.at('15:00', other('buy', 100, null, 'on-close'), other('sell', 300, '10.00', 'on-close'));
    firm.at('16:01');
    return firm;
  }

  test.each([
    { 9355: 'A', 59: 'E', 44: '10.00' },
    { 9355: 'A', 40: 1 },
    { 59: 'E', 44: '10.05' },
  ])('takes the FIX order %j', (fields) => {
    const { send, at } = afterClose(fix);
    expect(send('D', { 11: 'A', 38: 500, ...fields })).toMatchObject([
      { 150: '0' },
      { 150: '1', 32: '200', 31: '10.00', 9882: 'i' },
    ]);
    expect(at('16:05')).toMatchObject([{ 150: '4', 58: 'T' }]);
  });

  test.each([
    [ouch42, { token: 'A', cross: 'A', tif: 99_996, price: 0x7fffffff }, 99_996],
    [ouch42, { token: 'A', tif: 99_996 }, 99_996],
    [ouch50, { token: 1, cross: 'A', tif: '3' }, 'E'],
    [ouch50, { token: 1, tif: 'E' }, 'E'],
  ])('takes an OUCH order (case %#)', (open, order, tif) => {
    expect(afterClose(open).send('O', order)).toMatchObject([
      { type: 'A', state: 'L', tif },
      { type: 'E', shares: 100, liquidity: 'i' },
    ]);
  });

  test('refuses an order that is early, for another cross, or short of the close, and any before it began', () => {
    const reasonFor = ({ send }, order) => send('O', { token: 'A', ...order })[0].reason;
    expect([
      reasonFor(ouch42(), { cross: 'A' }),
      reasonFor(afterClose(ouch42), { cross: 'C', tif: 99_996 }),
      reasonFor(afterClose(ouch42), { cross: 'A', price: 99_900 }),
      reasonFor(afterClose(ouch42, { date: '2022-03-04' }), { cross: 'A' }),
    ]).toEqual(['R', 'R', 'X', 'R']);
  });

  test('keeps what the cross leaves of a FIX limit-on-close order, which can be changed again', () => {
    const { send, at } = fix();
    send('D', { 11: 'A', 38: 500, 59: 7, 44: '10.00' });
    at('15:00', other('sell', 100, null, 'on-close'));
    expect(at('16:00')).toMatchObject([{ 150: '1', 151: '400', 9882: 'C' }]);
    expect(send('G', { 11: 'B', 41: 'A', 38: 400, 44: '10.00' })).toMatchObject([{ 150: '5', 151: '300' }]);
    expect(at('16:01', other('sell', 200, null, 'extended-trading-close'))).toMatchObject([
      { 150: '1', 11: 'B', 151: '100', 9882: 'i' },
    ]);
    expect(at('16:05')).toMatchObject([{ 150: '4', 11: 'B', 14: '300', 58: 'T' }]);
  });
});

test('a FIX market order for market hours trades in the Opening Cross', () => {
  const { send, at } = fix();
  at('09:00', other('sell', 100, '10.00', 'on-open'));
  expect(send('D', { 11: 'A', 40: 1 })).toMatchObject([{ 150: '0' }]);
  expect(at('09:30')).toMatchObject([{ 150: '2', 31: '10.00', 9882: 'O' }]);
});

test('FIX orders that a band held are restated as they were entered when a pause begins', () => {
  const { send, at } = fix();
  at('10:00', { bands: { lower: 9, upper: 11 } }, { quote: { bid: '10.90', ask: '11.10' } });
  for (const order of [
    { 11: 'A', 44: '11.05' },
    { 11: 'B', 40: 1 },
  ])
    expect(send('D', order)).toMatchObject([{ 150: '0' }, { 150: 'D', 44: '11.00' }]);
  const reports = at('10:00:15');
  expect(reports.map((report) => [report[11], report[150], report[378], report[44]])).toEqual([
    ['A', 'D', '3', '11.05'],
    ['B', 'D', '3', undefined],
  ]);
});

test("an IPO's cross and the Hybrid Closing Cross have their liquidity flags", () => {
  const ipo = ouch42({ ipo: true });
  ipo.at('11:00', { resume: {} }, other('sell', 100, '10.00'));
  ipo.send('O', { token: 'A' });
  expect(ipo.at('11:10', { launch: {} })).toMatchObject([{ type: 'E', liquidity: 'H' }]);

  const { send, at } = ouch42();
  at('15:48', { halt: {} }, { resume: {} }, other('sell', 100, '10.00'));
  send('O', { token: 'A' });
  expect(at('16:00')).toMatchObject([{ type: 'E', liquidity: 'C' }]);
});

test('a halt is the reason for an IOC that it outlasts, and for a reject after Level 3', () => {
  const { send, at } = ouch42();
  at('10:00', { halt: {} });
  send('O', { token: 'A', tif: 0 });
  at('11:00', { circuitBreaker: { level: 3 } });
  expect(send('O', { token: 'B' })).toMatchObject([{ type: 'J', reason: 'H' }]);
  expect(at('16:00')).toMatchObject([{ type: 'C', token: 'A', reason: 'H' }]);
});
