import { clock } from '../../shared/market/time.ts';
import { at, bands, buy, port, quote, sell } from '../auditor/script.ts';
import { outcome } from './corner.ts';

const G3 = { group: 'G3' };
const HIDDEN = { type: 'non-displayed' };
const MAKER = port('FIX', { marketMaker: true });

describe('in Group Three an odd lot that would lock', () => {
  test('sets no quote, so it ranks at the better of its displayed price and the true midpoint', () => {
    const events = outcome([quote(10, 10.2), buy('b', 50, 10.2)], G3);
    expect(events('posted')).toMatchObject([{ ranked: '10.15', displayed: '10.15' }]);
  });

  test('sets one with another odd lot, and ranks at the new midpoint', () => {
    const events = outcome([quote(10, 10.2), buy('a', 50, 10.15), buy('b', 50, 10.2)], G3);
    expect(events('posted')[1]).toMatchObject({ ranked: '10.175', displayed: '10.15' });
  });
});

test('an order with Reserve Size that alone showed the locking price steps to the midpoint at once', () => {
  const events = outcome([buy('b', 500, 10, { display: 100 }), quote(9.9, 10)], G3);
  expect(events('repriced').map(({ ranked }) => ranked)).toEqual(['9.975', '9.975']);
});

test('an unmet minimum may lock a smaller order, but rests a tick away rather than cross it', () => {
  const posted = (limit) =>
    outcome([sell('s', 100, 10), buy('b', 300, limit, { ...HIDDEN, minQty: 200 })])('posted')[1];
  expect(posted(10)).toMatchObject({ ranked: '10.00', reason: 'at-limit' });
  expect(posted(10.05)).toMatchObject({ ranked: '9.99', reason: 'minimum-behind' });
});

test.each([
  ['minimum-not-met', { minQty: 100 }],
  ['ioc', {}],
])('an IOC that meets an empty book is cancelled as %s', (reason, terms) => {
  expect(outcome([buy('b', 100, 10, { tif: 'ioc', ...terms })])('cancelled')).toMatchObject([{ reason }]);
});

test.each([
  ['matched', 10.05, { iso: true }],
  ['intermarket-sweep', 10.06, { iso: true }],
  ['discretion', 10.04, { price: 100_000, discretion: 100_500 }],
])('a trade is %s at %d against a protected offer of 10.05', (reason, price, terms) => {
  const events = outcome([quote(9.9, 10.05), sell('s', 100, price), buy('b', 100, 10.1, terms)]);
  expect(events('trade')).toMatchObject([{ reason }]);
});

test.each([
  ['designated-percentage', '7.20', {}, 'control'],
  ['pilot-designated-percentage', '7.20', {}, 'G1'],
  ['custom-offset', '7.20', { offset: 28_000 }, 'control'],
])('a Market Maker Peg 28% under a bid of 10.00 is placed by %s', (reason, ranked, terms, group) => {
  const events = outcome(
    [quote(10, 10.1), buy('b', 100, 10, { type: 'market-maker-peg', port: MAKER, ...terms })],
    { group },
  );
  expect(events('posted')).toMatchObject([{ reason, ranked }]);
});

test('a Tier 2 stock that closed at exactly $1 has the 28% Designated Percentage', () => {
  const events = outcome([quote(1, 1.01), buy('b', 100, 1, { type: 'market-maker-peg', port: MAKER })], {
    previousClose: 1,
  });
  expect(events('posted')).toMatchObject([{ ranked: '0.72' }]);
});

test('only the displayed piece of an attributed order with Reserve Size says so', () => {
  const [shown, reserve] = outcome([buy('b', 500, 10, { display: 100, attributable: true })])('posted');
  expect(shown).toMatchObject({ piece: 'display-1', attributable: true, reason: 'at-limit' });
  expect(reserve).toMatchObject({ piece: 'reserve', reason: 'reserve-size' });
  expect(reserve).not.toHaveProperty('attributable');
  expect(outcome([buy('b', 500, 10)])('posted')[0]).not.toHaveProperty('piece');
});

test("a displayed market peg follows the exchange's own offer, but not another peg's", () => {
  const peg = buy('peg', 100, null, { peg: 'market', offset: -500 });
  const events = outcome([
    quote(9.8, 10.3),
    sell('s', 100, 10.2),
    sell('other', 100, null, { peg: 'primary', offset: 1500, port: MAKER }),
    peg,
  ]);
  expect(events('trade')).toMatchObject([{ sell: 'other', price: '10.15' }]);
});

test('orders that expire together are cancelled oldest first', () => {
  const until = { tif: clock(10, 1) };
  const events = outcome([
    buy('a', 100, 9.5, until),
    sell('b', 100, 10.5, until),
    buy('c', 100, 9.6, until),
    at('10:01'),
  ]);
  expect(events('cancelled').map(({ id }) => id)).toEqual(['a', 'b', 'c']);
});

describe('in Group Three an OUCH order that crossed a quote', () => {
  const ouch = { port: port('OUCH') };

  test('is not adjusted to that price if a band is in the way', () => {
    const steps = [
      quote(10, 10.1),
      buy('b', 100, 10.15, { ...ouch, ...HIDDEN }),
      bands(9, 10.05),
      quote(10, 10.15),
    ];
    expect(outcome(steps, G3)('repriced', 'cancelled')).toEqual([]);
  });

  test('does not follow the midpoint of a locked market', () => {
    const steps = [
      quote(10, 10.1),
      buy('b', 100, 10.15, { ...ouch, ...HIDDEN }),
      quote(10.1, null, { venue: 'OTHER' }),
    ];
    expect(outcome(steps, G3)('repriced')).toEqual([]);
  });

  test('does not follow the midpoint if it is displayed', () => {
    const steps = [quote(9.9, 10.1), buy('b', 50, 10.15, ouch), quote(10.05, 10.1)];
    expect(outcome(steps, G3)('repriced')).toEqual([]);
  });
});
