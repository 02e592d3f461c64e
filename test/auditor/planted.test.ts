import { alter, drop, ignore, matches, misread, mistake, repeat, testFaults } from './planting.ts';
import {
  at,
  bands,
  buy,
  cancel,
  halt,
  nextDay,
  pause,
  port,
  print,
  quote,
  replace,
  sell,
  short,
} from './script.ts';

const HIDDEN = { type: 'non-displayed' };

const TRADE = [at('10:00'), sell('s', 100, 10), buy('b', 300, 10)];
const QUEUE = [sell('s1', 100, 10), sell('s2', 100, 10), buy('b', 100, 10)];
const swapSellers = (events) => {
  const { ref } = events.find((event) => matches(event, { type: 'posted', id: 's2' }));
  return alter({ type: 'trade' }, { sell: 's2', sellRef: ref })(events);
};
const staleMidpoint = (events) => {
  const { ref, ranked } = events.find((event) => event.type === 'posted');
  return alter({ type: 'trade' }, { price: ranked, buyRef: ref })(drop({ type: 'repriced' })(events));
};
const G3 = { group: 'G3' };

// prettier-ignore
const FAULTS = [
  ['trade-through', 'a buy above another offer', [quote(9.9, 10), sell('s', 100, 10.05), buy('b', 100, 10.05, { tif: 'ioc' })], misread('b', { iso: true })],
  ['trade-through', 'a sale below another bid', [quote(10, 10.1), buy('b', 100, 9.95), sell('s', 100, 9.95, { tif: 'ioc' })], misread('s', { iso: true })],
  ['trade-at', 'hidden shares at a protected price', [quote(9.9, 10), sell('s', 100, 10, HIDDEN), buy('b', 100, 10, { tif: 'ioc' })], mistake({ group: 'G2' }), G3],
  ['trade-at', 'Reserve Size at a protected price', [quote(9.9, 10), sell('s', 500, 10, { display: 100 }), buy('b', 300, 10, { tif: 'ioc' })], mistake({ group: 'G2' }), G3],
  ['trade-at', 'a block that fills under 5,000 shares', [quote(9.9, 10), sell('s', 4900, 10, HIDDEN), buy('b', 5000, 10, { tif: 'ioc' })], mistake({ group: 'G2' }), G3],
  ['trade-at', 'a plain ISO taken for a Trade-at ISO', [quote(9.9, 10), sell('s', 100, 10, HIDDEN), buy('b', 100, 10, { tif: 'ioc', iso: true })], misread('b', { iso: 'trade-at' }), G3],
  ['off-tick', 'a penny slide in a Test Group', [quote(9.9, 10), buy('b', 100, 10)], mistake({ group: 'control' }), { group: 'G1' }],
  ['off-tick', 'a sub-penny display', [buy('b', 100, 10)], alter({ type: 'posted' }, { displayed: '9.995' })],
  ['locking-display', 'a bid at another offer', [quote(9.9, 10), buy('b', 100, 10)], misread('b', { iso: true })],
  ['locking-display', 'an offer through another bid', [quote(10, 10.1), sell('s', 100, 9.95)], misread('s', { iso: true })],
  ['trading-increment', 'a midpoint that is stale', [quote(10, 10.05), buy('b', 100, null, { ...HIDDEN, peg: 'midpoint' }), quote(10, 10.1), sell('s', 100, 10, { tif: 'ioc' })], staleMidpoint, { group: 'G2' }],
  ['trading-increment', 'a cross between nickels', [pause('up'), sell('s', 100, 10), buy('b', 100, 10.1), at('10:05')], alter({ price: '10.00', qty: 100, side: undefined }, { price: '10.02' }), G3],
  ['limit', 'a buy above its limit', [sell('s', 100, 10.05), buy('b', 100, 10)], misread('b', { price: 100_500 })],
  ['limit', 'a cross past a limit', [pause('up'), sell('s', 100, 11), buy('b', 100, 10.5), at('10:05')], misread('b', { price: 110_000 })],
  ['band', 'a trade above the upper band', [sell('s', 100, 10.3), bands(9.8, 10.2), buy('b', 100, 10.3, { tif: 'ioc' })], ignore('bands')],
  ['band', 'a bid above the upper band', [at('10:00'), bands(9.8, 10.2), buy('b', 100, 10.3)], ignore('bands')],
  ['not-trading', 'a trade in a pause', [sell('s', 100, 10), pause('up'), buy('b', 100, 10)], ignore('pause')],
  ['not-trading', 'a trade in a halt', [sell('s', 100, 10), halt, buy('b', 100, 10)], ignore('halt')],
  ['not-trading', 'a trade after the day has ended', [at('19:59'), ...TRADE.slice(1)], alter({ session: 'post-market' }, { session: 'closed' })],
  ['priority', 'a later order first', QUEUE, swapSellers],
  ['priority', 'a hidden order before a displayed one', [sell('s2', 100, 10, HIDDEN), sell('s1', 100, 10), QUEUE[2]], swapSellers],
  ['priority', 'a worse price first', [sell('s2', 100, 10), sell('s1', 100, 9.99), QUEUE[2]], (events) => alter({ type: 'trade' }, { price: '10.00' })(swapSellers(events))],
  ['priority', 'a later order first in the Halt Cross', [pause('down'), ...QUEUE, at('10:05')], swapSellers],
  ['priority', 'a later order first in the Closing Cross', [QUEUE[0], QUEUE[1], buy('b', 100, null, { type: 'on-close' }), at('16:00')], swapSellers],
  ['priority', 'a larger order that keeps its place', [QUEUE[0], replace('s1', 's3', { qty: 200 })], alter({ type: 'replaced' }, { priority: 'kept' })],
  ['short-sale', 'a short sale at the bid', [print(9), buy('b', 100, 9.5), short('s', 100, 9.5, { tif: 'ioc' })], misread('s', { side: 'sell' })],
  ['short-sale', 'a short sale at the bid on the day after', [print(9), nextDay('2017-11-21'), at('10:00'), buy('b', 100, 9.2), short('s', 100, 9.2)], misread('s', { side: 'sell' })],
  ['short-sale', 'a fall of 10% that starts no test', [print(9)], drop({ type: 'shortSaleTest' })],
  ['shares', 'a remainder that is lost', TRADE, drop({ type: 'posted', id: 'b' })],
  ['shares', 'shares invented on the book', TRADE, alter({ type: 'posted', id: 'b' }, { qty: 300 })],
  ['shares', 'a trade larger than its order', TRADE, alter({ type: 'trade' }, { qty: 200, buyOpen: 100 })],
  ['shares', 'shares invented by a split', [buy('b', 100, 9, { tif: 'gtc', port: port('FIX', { corporateActions: 'adjust' }) }), nextDay('2017-11-21', { split: { newShares: 3, oldShares: 2 } })], alter({ type: 'adjusted' }, { open: 200 })],
  ['groundless-cancel', 'a day order treated as immediate', TRADE, misread('b', { tif: 'ioc' })],
  ['time-in-force', 'an immediate order that rests', [buy('b', 100, 10, { tif: 'ioc' })], misread('b', { tif: 'day' })],
  ['time-in-force', 'a day order kept overnight', [buy('b', 100, 10), nextDay('2017-11-21')], misread('b', { tif: 'gtc' })],
  ['sequence', 'a gap in seq', TRADE, (events) => events.map((event) => ({ ...event, seq: event.seq + Number(event.seq > 3) }))],
  ['time', 'time going back', TRADE, alter({ type: 'trade' }, { time: '09:59:59.000000000' })],
  ['reply', 'a request with no reply', [cancel('none')], drop({ type: 'rejected' })],
  ['reply', 'a request with two replies', [cancel('none')], repeat({ type: 'rejected' })],
  ['nbbo', 'a wrong NBBO', [quote(9.9, 10)], alter({ type: 'nbbo' }, { ask: '10.01' })],
  ['nbbo', 'an NBBO that is not published', [buy('b', 100, 10)], drop({ type: 'nbbo' })],
  ['missed-trade', 'two orders left locked', [sell('s', 100, 10, HIDDEN), buy('b', 100, 10)], misread('b', { type: 'post-only' })],
  ['missed-trade', 'an immediate order that passes shares by', [sell('s', 100, 10), buy('b', 100, 10, { tif: 'ioc' })], misread('b', { price: 99_900 })],
  ['order-terms', 'a Post-Only Order that takes for nothing', [sell('s', 100, 10), buy('b', 100, 10, { type: 'post-only' })], misread('b', { type: 'price-to-comply' })],
  ['order-terms', 'a fill under a minimum', [sell('s', 100, 10), buy('b', 300, 10, { minQty: 200, tif: 'ioc' })], misread('b', { minQty: undefined })],
  ['placement', 'a Non-Displayed Order that shows', [buy('b', 100, 10, HIDDEN)], misread('b', { type: 'price-to-comply' })],
  ['cross', 'a cross that pairs too few', [pause('up'), sell('s1', 100, 10), sell('s2', 100, 10.05), buy('b', 200, 10.05), at('10:05')], (events, flow) => alter({ type: 'posted', id: 's2' }, { ranked: '10.05', displayed: '10.05' })(misread('s2', { price: 101_000 })(events, flow))],
  ['luld', 'a Limit State that is not declared', [bands(9.8, 10.2), buy('b', 100, 10.2)], drop({ state: 'limit' })],
  ['reopening', 'a collar from the wrong class', [pause('up')], mistake({ previousClose: 30_000 }), { previousClose: 3.01 }],
  ['luld', 'bands of the wrong tier', [at('10:00')], mistake({ tier: 1 })],
  ['luld', 'bands that ignore the mean', [print(10.2)], drop({ type: 'bands', reference: '10.20' })],
  ['review', 'a sound trade that is broken', [...TRADE, { action: 'review', match: 1 }], alter({ type: 'review' }, { outcome: 'broken' })],
  ['session', 'a market that stays open', [at('16:01')], drop({ session: 'post-market' })],
];

testFaults(FAULTS);
