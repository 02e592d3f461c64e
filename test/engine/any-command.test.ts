import fc from 'fast-check';
import { Engine } from '../../shared/engine/engine.ts';
import { nextTradingDay } from '../../shared/market/calendar.ts';
import { ORDER_SIDES, ORDER_TYPES, PEGS, TIMES_IN_FORCE } from '../../shared/market/commands.ts';
import { MAX_PRICE } from '../../shared/market/price.ts';
import { LISTINGS, PILOT_GROUPS } from '../../shared/market/security.ts';
import { clock, DAY, MINUTE, SECOND } from '../../shared/market/time.ts';
import { randomPorts } from '../auditor/flow/index.ts';
import { shrunkFault } from '../auditor/play.ts';
import { seeded } from '../support/random.ts';
import { runs } from './runs.ts';

const one = (values: readonly unknown[]) => fc.constantFrom(...values);
const rarely = (usual: unknown[], odd: readonly unknown[]) =>
  fc.oneof({ arbitrary: one(usual), weight: 5 }, { arbitrary: one(odd), weight: 1 });
const seldom = (values: readonly unknown[]) => rarely([undefined, undefined], values);

const marketPrice = one([
  1,
  2,
  500,
  1000,
  9999,
  10_000,
  10_001,
  10_100,
  10_500,
  100_000,
  MAX_PRICE - 400,
  MAX_PRICE,
]);
const id = one(['a', 'b', 'c', 'd', 'e', 'f', 'g', 'h', '', '__proto__', 'constructor', 'a:b']);
const request = { port: one(randomPorts(seeded(1), ['ALFA', '__proto__'])), id };
const terms = {
  side: one(ORDER_SIDES),
  qty: rarely([1, 100, 300, 5000, 999_999], [0, -1, 0.5, 1_000_000]),
  price: fc.oneof(marketPrice, marketPrice, one([null, null, 0, -500, MAX_PRICE + 100])),
  type: fc.oneof(one(ORDER_TYPES.slice(0, 4)), one(ORDER_TYPES)),
  tif: rarely([...TIMES_IN_FORCE, 'day', 'day'], [0, clock(9, 30), clock(16), clock(23)]),
  attributable: seldom([true, false]),
  peg: seldom(PEGS),
  offset: seldom([0, 1, -500, 500, MAX_PRICE, -MAX_PRICE]),
  display: seldom([0, -100, 1, 100, 200, 1_000_000]),
  displayRange: seldom([0, -100, 100]),
  minQty: seldom([0, -100, 100, 300]),
  discretion: seldom([0, 500, 10_500, MAX_PRICE]),
  iso: seldom([true, false, 'trade-at']),
  routable: seldom([true, false]),
};
const correctsError = seldom([true]);
const step = (action: string, fields = {}) => fc.record({ action: fc.constant(action), ...fields });
const size = one([1, 100, 999_999]);
const quote = { venue: one(['A', '__proto__']), bid: fc.option(marketPrice), ask: fc.option(marketPrice) };

const steps = fc.oneof(
  { arbitrary: step('order', { ...request, ...terms }), weight: 14 },
  { arbitrary: step('quote', { ...quote, bidSize: size, askSize: size }), weight: 4 },
  step('cancel', { ...request, leave: one([0, 1, 100, -1, 1_000_000]), correctsError }),
  step('replace', { ...request, correctsError, newId: id, changes: fc.record(terms, { requiredKeys: [] }) }),
  step('print', { price: marketPrice, qty: size }),
  step('bands', { lower: fc.oneof(marketPrice, fc.constant(0)), upper: marketPrice }),
  fc.oneof(step('pause', { direction: one(['up', 'down']) }), step('halt', { reason: id }), step('resume')),
  fc.oneof(
    step('cannotReopen'),
    step('circuitBreaker', { level: one([1, 2, 3]) }),
    step('launch', { price: seldom([1, MAX_PRICE]), above: seldom([0, 5000]), below: seldom([0, 5000]) }),
    step('review', { match: one([0, 1, 2, -1]) }),
    step('nextDay', {
      dividend: seldom(['0', '0.00001', '0.5', '300000']),
      split: seldom(
        [1, 3, 1000].flatMap((newShares) => [1, 1000].map((oldShares) => ({ newShares, oldShares }))),
      ),
    }),
  ),
);

const days = fc.record({
  security: fc.record({
    symbol: fc.constant('ZVZZT'),
    previousClose: marketPrice,
    tier: one([1, 2]),
    group: one(PILOT_GROUPS),
    listing: one(LISTINGS),
    ipo: seldom([true]),
    leverage: seldom([1, -1.01, 3, 10]),
  }),
  first: one(['2016-07-15', '2016-12-13', '2020-03-09', '2022-04-25', '2026-12-23']),
  start: one([
    0,
    clock(4),
    clock(9, 27),
    clock(9, 30),
    clock(10),
    clock(10),
    clock(15, 44),
    clock(15, 54),
    clock(19, 58),
  ]),
  timed: fc.array(fc.tuple(one([0, 0, 0, 1, 15 * SECOND, 5 * MINUTE]), steps), {
    maxLength: 30,
    size: 'max',
  }),
});

const PRICE_FIELD = /"(price|ranked|displayed|bid|ask|lower|upper|reference)":"(?!\d+\.\d{2,4}")/;

function throwsOrBabbles({ setup, commands }) {
  try {
    const engine = new Engine(setup, (event) => {
      const json = JSON.stringify(event, (_key, value) => (Number.isNaN(value) ? 'NaN' : value));
      if (PRICE_FIELD.test(json) || json.includes('NaN')) throw new Error(`Malformed event: ${json}`);
    });
    for (const command of commands) engine.apply(command);
    engine.save();
  } catch (error) {
    return { kind: 'throw', message: error.stack };
  }
}

test('no well-typed command makes the engine throw, or give a malformed price', () => {
  fc.assert(
    fc.property(days, ({ security, first, start, timed }) => {
      const setup = { security: { ...security, ...(security.ipo && { listing: 'nasdaq' }) }, date: first };
      let [time, date] = [start, setup.date];
      const commands = timed.map(([gap, fields]) => {
        if (fields.action !== 'nextDay') return { ...fields, time: (time = Math.min(DAY - 1, time + gap)) };
        time = Math.max(start, clock(4));
        return { ...fields, time: clock(4), date: (date = nextTradingDay(date)) };
      });
      expect(shrunkFault({ setup, commands }, throwsOrBabbles)).toBe('');
    }),
    { ...runs(500), endOnFailure: true },
  );
});
