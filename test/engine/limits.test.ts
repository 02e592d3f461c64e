import { Engine } from '../../shared/engine/engine.ts';
import { MAX_PRICE } from '../../shared/market/price.ts';
import { clock, DAY, SECOND } from '../../shared/market/time.ts';
import { play } from '../auditor/play.ts';
import {
  at,
  bands,
  buy,
  cancel,
  halt,
  pause,
  port,
  print,
  quote,
  resume,
  script,
  sell,
} from '../auditor/script.ts';
import { engineAfter, outcome } from './corner.ts';

const refusals = (steps) =>
  play(script(steps)).flatMap((event) => (event.type === 'rejected' ? event.reason : []));

// prettier-ignore
test.each([
  ['a bid of nothing', [quote(0, 10)], ['bad-price']],
  ['an offer above the highest price', [quote(10, null, { ask: MAX_PRICE + 1 })], ['bad-price']],
  ['an offer at the highest price', [quote(10, null, { ask: MAX_PRICE })], []],
  ['a print of nothing', [print(0)], ['bad-price']],
  ['a print above the highest price', [print(200_000)], ['bad-price']],
  ['a print of one share at the highest price', [print(199_999.99, 1)], []],
  ['a print of no shares', [print(10, 0)], ['bad-size']],
  ['an order at the highest price', [sell('s', 100, 199_999.99)], []],
  ['a negative band', [bands(-1, 10)], ['bad-price']],
  ['no lower band', [bands(0, 10)], []],
  ['bands that meet', [bands(10, 10)], ['bad-price']],
  ['bands above the highest price', [bands(200_000, 200_001)], ['bad-price']],
  ['a pause at a lower band that is not there', [bands(0, 10), pause('down')], ['no-bands']],
  ['bands in a halt', [halt, bands(9, 11)], ['bands-before-reopening']],
  ['a halt after the day', [at('20:00'), halt], ['closed']],
  ['a resume after the day', [halt, at('20:00'), resume], ['closed']],
  ['a second resume', [halt, resume, resume], ['not-halted']],
  ['a halt before the LULD Closing Cross', [at('15:55'), pause('up'), halt], []],
  ['a halt while that cross is late', [at('15:55'), pause('up'), buy('b', 100, null), at('16:01'), halt], ['already-halted']],
  ['a fault while that cross is late', [at('15:55'), pause('up'), buy('b', 100, null), at('16:01'), { action: 'cannotReopen' }], ['no-reopening']],
  ['a market order for Market Hours in an early halt', [at('09:00'), halt, buy('b', 100, null, { tif: 'market-hours' })], []],
  ['a market order for Market Hours in a halt after the close', [at('16:30'), halt, buy('b', 100, null, { tif: 'market-hours' })], ['market-hours-only']],
  ['a market order for the day in an early halt', [at('09:00'), halt, buy('b', 100, null)], []],
  ['a market order for Market Hours in a halt', [halt, buy('b', 100, null, { tif: 'market-hours' })], []],
  ['attributed cross orders', ['on-open', 'on-close', 'imbalance-only-open', 'imbalance-only-close'].map((type) => ({ ...buy(type, 100, 10, { type, attributable: true }), time: clock(9) })), []],
])('%s', (_name, steps, wanted) => {
  expect(refusals(steps)).toEqual(wanted);
});

test('64 venues may quote, and one that withdraws makes room', () => {
  const full = Array.from({ length: 64 }, (_, index) => quote(9.9, 10.1, { venue: `V${index}` }));
  const late = quote(9.9, 10.1, { venue: 'LATE' });
  expect(refusals([...full, late])).toEqual(['too-many-venues']);
  expect(refusals([...full, full[5], quote(null, null, { venue: 'V7' }), late])).toEqual([]);
});

test('a side with no size is no quote', () => {
  expect(engineAfter([quote(9.9, 10.1, { bidSize: 0 })]).market().nbbo).toEqual({ bid: null, ask: '10.10' });
});

test('time may not go back, or past midnight', () => {
  const engine = engineAfter([at('10:00')]);
  expect(() => engine.apply({ action: 'advance', time: clock(10) - 1 })).toThrow(
    'cannot become 09:59:59.999999999',
  );
  expect(() => engine.apply({ action: 'advance', time: DAY + 1 })).toThrow(RangeError);
  engine.apply({ action: 'advance', time: DAY });
  expect([engine.date, engine.time, engine.seq > 0]).toEqual(['2017-11-20', DAY, true]);
});

test('before the day starts the exchange is closed, and has no quote', () => {
  expect(engineAfter([]).market()).toMatchObject({
    session: 'closed',
    state: 'trading',
    nbbo: { bid: null, ask: null },
  });
});

test('a saved book with a part missing, or of another format, is refused', () => {
  const records = engineAfter([at('10:00')]).save();
  expect(() =>
    Engine.reopen(
      records.filter(([key]) => key !== 'day'),
      () => {},
    ),
  ).toThrow('no "day" record');
  expect(() => Engine.reopen([...records, ['format', 99]], () => {})).toThrow('format 99');
});

test('takeChanges gives only what has changed, and a deleted record stays deleted', () => {
  const engine = engineAfter([sell('s', 200, 10), buy('b', 100, 10), buy('rests', 100, 9.9)]);
  const first = engine.takeChanges();
  expect(engine.takeChanges()).toEqual([]);
  const [key] = first.find(([name]) => name.includes('rests'));
  expect(Engine.reopen([...first, [key, null]], () => {}).order('TEST', 'rests')).toBeNull();
});

test('an engine that forgets finished orders takes their ids again', () => {
  const steps = [sell('s', 100, 10), buy('b', 100, 10), buy('c', 100, 9), cancel('c'), buy('b', 300, 9.5)];
  const engine = engineAfter(steps, {}, { forgetFinished: true });
  expect(['s', 'c', 'b'].map((id) => engine.order('TEST', id)?.open)).toEqual([undefined, undefined, 300]);
  expect(engine.save().filter(([key]) => key.startsWith('execution'))).toEqual([]);
});

test('the five-minute mean and reviews stay right after thousands of trades', () => {
  const trades = Array.from({ length: 1200 }, (_, index) => [
    {
      ...sell(`s${index}`, 100, 10 + Math.floor(index / 100) / 20),
      time: clock(10) + (index * 30 * SECOND) / 2,
    },
    buy(`b${index}`, 100, 11),
  ]);
  const reviews = [900, 1200].map((match) => ({ action: 'review', match }));
  expect(outcome([...trades.flat(), ...reviews])('review')).toMatchObject([
    { outcome: 'late' },
    { outcome: 'stands' },
  ]);
  // An hour holds 241 of them, and none can be reviewed after that.
  expect(
    engineAfter(trades.flat())
      .save()
      .filter(([key]) => key.startsWith('execution')),
  ).toHaveLength(241);
});

describe('the cap on updates, Rule 4756(a)(4)', () => {
  const MAKER = { type: 'market-maker-peg', offset: 1000, port: port('FIX', { marketMaker: true }) };
  const flickers = (count) =>
    Array.from({ length: count }, (_, n) => (n % 2 ? quote(10, 10.2) : quote(10.1, 10.3)));

  test.each([
    ['a Market Maker Peg', 1000, buy('b', 100, 11, MAKER), 'control'],
    ['a midpoint peg in Group Three', 10_000, buy('b', 100, null, { peg: 'midpoint' }), 'G3'],
    ['a slid order', 10_000, buy('b', 100, 10.9, { type: 'non-displayed' }), 'G2'],
    ['a slid order in Group Three', Infinity, buy('b', 100, 10.9, { type: 'non-displayed' }), 'G3'],
    [
      'a Supplemental Order',
      Infinity,
      buy('b', 100, 11, { type: 'supplemental', port: port('OUCH') }),
      'control',
    ],
  ])('for %s is %d', (_name, cap, order, group) => {
    const moves = Math.min(cap, 10_000) + 1;
    const events = play(script([quote(10, 10.2), order, ...flickers(moves)], { group }));
    const count = (type) => events.filter((event) => event.type === type).length;
    expect([count('repriced'), count('cancelled')]).toEqual(cap < moves ? [cap, 1] : [moves, 0]);
  });
});
