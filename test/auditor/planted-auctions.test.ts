// Faults in halts, auctions and the close. Most are an engine that plays by the rules of the wrong day.
import { clock } from '../../shared/market/time.ts';
import { SINCE } from './eras.ts';
import { firstTradingDay, tradingDayBefore } from './flow/dates.ts';
import {
  alter,
  drop,
  ignore,
  matches,
  mishear,
  misread,
  mistake,
  onDay,
  renumber,
  repeat,
  testFaults,
} from './planting.ts';
import {
  at,
  bands,
  breaker,
  buy,
  cancel,
  cannotReopen,
  halt,
  launch,
  nextDay,
  pause,
  port,
  print,
  quote,
  replace,
  resume,
  review,
  sell,
} from './script.ts';

const TODAY = { date: '2026-12-21' };
const IPO = { ...TODAY, ipo: true };
const ELSEWHERE = { ...TODAY, listing: 'other' };
const [HIDDEN, ON_OPEN, ON_CLOSE, EXTENDED] = [
  'non-displayed',
  'on-open',
  'on-close',
  'extended-trading-close',
].map((type) => ({ type }));
const [OUCH, MARKET_HOURS, IOC] = [{ port: port('OUCH') }, { tif: 'market-hours' }, { tif: 'ioc' }];

const PAIR = [buy('b', 100, 10), sell('s', 100, 10)];
const QUOTE = [buy('bid', 100, 9.99), sell('ask', 100, 10.01)];
const CLOSING = [at('15:40'), buy('b', 100, null, ON_CLOSE), sell('s', 300, 10, ON_CLOSE)];
const LATE = [at('15:40'), ...QUOTE, ...CLOSING];
const SPLIT = nextDay('2026-12-22', { split: { newShares: 1, oldShares: 2 } });
const WAITING = [at('09:00'), buy('m', 200, 9.9, MARKET_HOURS), at('09:29')];
const ODD_CLOSE = [at('15:30'), ...PAIR, print(10.3), buy('b2', 50, 10.1), sell('s2', 50, 10.1), at('16:00')];
const BROKEN = [
  at('15:50'),
  bands(8, 13),
  ...PAIR,
  buy('b2', 100, 12),
  sell('s2', 100, 12),
  at('16:01'),
  review(2),
];
const BROKEN_CROSS = [
  at('15:40'),
  bands(8, 13),
  print(12),
  ...CLOSING,
  at('16:01'),
  buy('e', 100, null, EXTENDED),
  review(1),
];

const time = (text) => `${text}.000000000`;
const both = (first, second) => (events, flow) => second(first(events, flow), flow);
const asMarketOrder = both(misread('b', { price: null }), alter({ type: 'held' }, { price: '10.00' }));
const rejectingPort = port('FIX', { lateOrders: 'reject' });
const newTurn = (events) => {
  const { ref } = events.find((event) => matches(event, { type: 'posted', id: 'later' }));
  return alter({ type: 'trade' }, { buy: 'later', buyRef: ref })(events);
};
const swapReprices = (events) => {
  const index = events.findIndex(({ type }) => type === 'repriced');
  return renumber(events.toSpliced(index, 2, events[index + 1], events[index]));
};

/** For each amendment, the check that tells its rule from the one before, and steps that show the difference. */
// prettier-ignore
const AMENDED = [
  ['opensAtPreviousClose', 'luld', [at('09:00'), buy('b', 100, 10.1), sell('s', 100, 10.2), at('09:30')]],
  ['lockedOrdersStepBack', 'cross', [buy('h', 100, 10, HIDDEN), sell('p', 100, 10, { type: 'post-only' }), pause('up'), sell('s', 100, 9.9), buy('b', 100, 10.5), at('10:05')]],
  ['lateLimitOnClose', 'timetable', [...LATE, at('15:52'), buy('late', 100, 10, ON_CLOSE)]],
  ['shortIpoQuoting', 'reopening', [resume], { ipo: true }],
  ['midpointPostOnlySitsOut', ['cross', 'priority'], [at('15:40'), ...QUOTE, buy('m', 100, null, { type: 'midpoint-peg-post-only', ...OUCH }), sell('s', 100, null, ON_CLOSE), at('16:00')]],
  ['stepByReference', 'reopening', [pause('up')], { previousClose: 2.9 }],
  ['laterClosingCutoff', 'timetable', [at('15:52'), buy('b', 100, null, ON_CLOSE)]],
  ['laterClosingCutoff', 'indicator', [pause('up'), at('10:00:07')]],
  ['earlyClosingIndicator', 'timetable', [...CLOSING, at('15:52'), cancel('b')]],
  ['earlyClosingIndicator', 'indicator', [...CLOSING, at('15:52')]],
  ['lessDoubling', 'luld', [at('09:31')]],
  ['breakerCollars', 'halt', [breaker(1), at('10:01')]],
  ['lateLimitOnOpen', 'timetable', [at('09:29'), buy('b', 100, 10.5, ON_OPEN)]],
  ['lateLimitOnOpen', 'cross', [at('09:00'), sell('s', 100, 9.9), at('09:29'), buy('m', 100, 10.5, MARKET_HOURS), sell('o', 100, 10.3, MARKET_HOURS), buy('bid', 100, 9.8), at('09:30')]],
  ['extendedClose', 'extended-close', [...CLOSING, at('16:01')]],
  ['benchmarkPrices', 'reopening', [at('15:52'), pause('up')]],
  ['fewerReviews', 'review', [...PAIR, review(1)]],
  ['iocEndsAtClose', ['time-in-force', 'groundless-cancel'], [halt, buy('b', 100, 10, IOC), at('16:01')]],
  ['displayedFirst', 'priority', [at('15:40'), buy('h', 100, 10.05, HIDDEN), buy('d', 100, 10), sell('s', 150, null, ON_CLOSE), at('16:00')]],
  ['displayedFirst', 'priority', [pause('up'), buy('i', 100, 10, IOC), ...PAIR, at('10:05')]],
  ['reverseSplitHalts', 'halt', [{ ...SPLIT, date: '2023-11-08' }]],
  ['fixedMidpointStays', ['groundless-cancel', 'time-in-force'], [...QUOTE, buy('m', 100, 10.05, { ...HIDDEN, ...OUCH, peg: 'midpoint' }), at('16:01')]],
  ['haltCollars', 'reopening', [halt, resume, at('10:01')]],
  ['haltCollars', 'priority', [at('15:52'), pause('up'), buy('h', 100, 10, HIDDEN), ...PAIR, at('16:00')]],
];

testFaults(
  AMENDED.flatMap(([rule, checks, steps, security]) => {
    const [day, before] = [firstTradingDay(SINCE[rule]), tradingDayBefore(SINCE[rule])];
    const [late, early = late] = [checks].flat();
    return [
      [late, `${rule} comes a day late`, steps, onDay(before), { ...security, date: day }],
      [early, `${rule} comes a day early`, steps, onDay(day), { ...security, date: before }],
    ];
  }),
);

// prettier-ignore
testFaults([
  ['reopening', 'a halt collar that is a cent out', [halt, resume], alter({ type: 'collars' }, { upper: '11.01' }), TODAY],
  ['reopening', 'a third period that widens by 10%', [halt, resume, buy('m', 100, null), at('10:10')], alter({ type: 'collars', extension: 2 }, { upper: '13.00' }), TODAY],
  ['reopening', 'a breaker that starts from a sale before 09:15', [at('09:00'), buy('b', 100, 10.5), sell('s', 100, 10.5), at('10:00'), breaker(1)], alter({ type: 'collars' }, { reference: '10.50' }), TODAY],
  ['reopening', 'a collar that widens on the wrong side', [pause('up'), sell('m', 100, null), at('10:05')], misread('m', { side: 'buy' }), TODAY],
  ['reopening', 'an extension with no imbalance', [pause('up'), buy('b', 100, 10, IOC), at('10:05')], asMarketOrder, TODAY],
  ['reopening', 'a release that leaves a market order', [pause('up'), buy('m', 100, null), at('10:05')], both(misread('m', { price: 90_000, tif: 'ioc' }), alter({ type: 'held' }, { price: null })), TODAY],
  ['reopening', 'a period that never ends', [pause('up'), at('10:06')], (events) => events.filter((event) => event.time < time('10:05:00')), TODAY],
  ['reopening', 'a stock that stays paused with no imbalance after ten minutes', [pause('up'), buy('m', 100, null), at('10:11'), cancel('m')], (events) => events.slice(0, events.findIndex(({ type }) => type === 'cancelled') + 1), TODAY],
  ['reopening', 'a minute more with no imbalance', [halt, resume, buy('b', 100, 10, IOC), at('10:05')], asMarketOrder],
  ['reopening', 'a Benchmark Price on the wrong side', [at('15:52'), pause('up')], alter({ type: 'collars' }, { lower: '8.00', upper: '11.00' }), TODAY],
  ['reopening', 'a Threshold Price that is a collar', [at('15:47'), halt, resume, at('15:51')], alter({ type: 'collars', upper: '12.00' }, { upper: '11.00' }), TODAY],
  ['cross', 'a Halt Cross nearest the wrong price', [pause('up'), buy('b', 100, 10.5), sell('s', 100, 9.5), at('10:05')], alter({ price: '10.00' }, { price: '10.01' }), TODAY],
  ['cross', 'a Hybrid Closing Cross outside its limits', [at('15:52'), halt, resume, buy('b', 100, 13), sell('s', 100, 12), at('16:00')], alter({ price: '12.00', side: undefined }, { price: '12.50' }), TODAY],
  ['cross', 'a close with no cross', [...CLOSING, at('16:00')], both(misread('s', { side: 'buy' }), alter({ type: 'held', id: 's' }, { side: 'sell' })), TODAY],
  ['band', 'an order that is left at the band in a pause', [buy('b', 100, 12), pause('up')], drop({ type: 'repriced' }), TODAY],
  ['band', 'a market order that is left at the band', [bands(9.9, 10.1), quote(9.9, 10.2), buy('m', 100, null), pause('up')], drop({ type: 'held' }), TODAY],
  ['band', 'an OUCH order that leaves the band', [buy('b', 100, 12, OUCH), pause('up')], mishear({ id: 'b' }, { port: port('FIX', { name: 'OUCH' }) }), TODAY],
  ['priority', 'a newer order that leaves the band first', [buy('b1', 100, 12), buy('b2', 100, 12), pause('up')], swapReprices, TODAY],
  ['priority', 'a market-hours order that loses its turn', [at('09:00'), buy('m', 100, 10, MARKET_HOURS), buy('later', 100, 10), at('10:00'), sell('s', 100, 10)], newTurn, TODAY],
  ['timetable', 'a late order that is not capped', [...LATE, at('15:56'), buy('late', 100, 10.5, ON_CLOSE)], alter({ type: 'held', id: 'late' }, { price: '10.50' }), TODAY],
  ['timetable', 'a late order that is capped, though its port rejects', [...LATE, at('15:56'), buy('late', 100, 10.5, { ...ON_CLOSE, port: rejectingPort })], mishear({ id: 'late' }, { port: port('FIX') }), TODAY],
  ['timetable', 'a correction that is held back', [...CLOSING, at('15:57'), { ...cancel('b'), correctsError: true }], mishear({ action: 'cancel' }, { correctsError: false }), TODAY],
  ['timetable', 'a plain change that is taken for a correction', [...CLOSING, at('15:52'), replace('s', 's2', { qty: 400 })], mishear({ action: 'replace' }, { correctsError: true }), TODAY],
  ['timetable', 'a pending cancel that is forgotten', [...WAITING, cancel('m', 100), at('09:30')], both(mishear({ action: 'cancel' }, { leave: 150 }), alter({ type: 'cancelPending' }, { leave: 100 })), TODAY],
  ['reply', 'a pending replace with no outcome', [...WAITING, replace('m', 'm2', { qty: 300 }), at('09:30')], (events) => events.slice(0, events.findIndex(({ type }) => type === 'replaced')), TODAY],
  ['indicator', 'one that is missing', [pause('up'), at('10:00:05')], drop({ time: time('10:00:03') }), TODAY],
  ['indicator', 'a last one that is missing', [pause('up'), at('10:00:05')], drop({ time: time('10:00:05') }), TODAY],
  ['indicator', 'one that is sent twice', [pause('up'), at('10:00:05')], repeat({ time: time('10:00:03') }), TODAY],
  ['indicator', 'one that pairs too many', [pause('up'), ...PAIR, at('10:00:05')], alter({ time: time('10:00:03') }, { paired: 200 }), TODAY],
  ['indicator', 'a wrong near price', [...LATE, at('15:55')], alter({ time: time('15:55:00') }, { near: '10.01' }), TODAY],
  ['indicator', 'a reference price outside the quote', [...LATE, at('15:50')], alter({ type: 'imbalance' }, { price: '10.02' }), TODAY],
  ['indicator', 'a far price that stops at a Benchmark Price', [at('15:52'), pause('up'), buy('b', 100, 14), sell('s', 100, 13), at('15:55')], alter({ time: time('15:55:00') }, { far: '12.10' }), TODAY],
  ['timetable', 'a twenty-first change that waits', [...WAITING, ...Array(21).fill(cancel('m', 100))], alter({ type: 'rejected' }, { type: 'cancelPending', leave: 100 }), TODAY],
  ['indicator', 'an early one with a near price', [...CLOSING, at('15:50')], alter({ type: 'imbalance' }, { near: '10.00' }), TODAY],
  ['indicator', 'a wrong imbalance in the Extended Trading Close', [...CLOSING, at('16:00:05')], alter({ kind: 'extended-close' }, { imbalance: 300 }), TODAY],
  ['extended-close', 'an order that joins, though its port opted out', [...CLOSING.slice(0, 2), { ...CLOSING[2], port: port('FIX', { extendedClose: false }) }, at('16:00')], mishear({ id: 's' }, { port: port('FIX') }), TODAY],
  ['extended-close', 'a trade while another venue strays', [...CLOSING, at('16:01'), quote(10.1, null), buy('e', 100, null, EXTENDED)], ignore('quote'), TODAY],
  ['extended-close', 'a trade at another price', [...CLOSING, at('16:01'), buy('e', 100, null, EXTENDED)], alter({ cross: 'extended-close' }, { price: '10.01' }), TODAY],
  ['extended-close', 'an order that outlives it', [...CLOSING, at('16:06'), print(10)], drop({ type: 'cancelled' }), TODAY],
  ['missed-trade', 'orders that wait in the Extended Trading Close', [...CLOSING, at('16:01'), buy('e', 100, null, EXTENDED)], drop({ cross: 'extended-close' }), TODAY],
  ['priority', 'a newer order first in the Extended Trading Close', [...CLOSING, at('16:01'), sell('e1', 200, null, EXTENDED), buy('e2', 100, null, EXTENDED)], alter({ cross: 'extended-close' }, { sell: 'e1' }), TODAY],
  ['halt', 'a Level 1 halt after 15:25', [at('15:26'), breaker(1)], both(mishear({ level: 1 }, { level: 3 }), alter({ type: 'circuitBreaker' }, { level: 1 })), TODAY],
  ['halt', 'a second Level 1 halt', [breaker(1), at('11:00'), breaker(1)], both(mishear({ time: clock(11), level: 1 }, { level: 2 }), alter({ type: 'circuitBreaker' }, { level: 1 })), TODAY],
  ['halt', 'a breaker that stops nothing', [breaker(1)], (events) => events.filter(({ type }) => type !== 'state' && type !== 'collars'), TODAY],
  ['not-trading', 'an order that is taken after Level 3', [breaker(3), buy('b', 100, 10)], both(mishear({ level: 3 }, { level: 2 }), alter({ type: 'circuitBreaker' }, { level: 3 })), TODAY],
  ['halt', 'a halt on the morning after Level 3', [breaker(3), nextDay('2020-03-11')], onDay('2020-03-10'), { date: '2020-03-10' }],
  ['halt', 'no halt on that morning, before the rule changed', [breaker(3), nextDay('2020-03-10')], onDay('2020-03-11'), { date: '2020-03-09' }],
  ['placement', 'a limit order that waits as a market order', [pause('up'), buy('b', 100, 10, IOC)], alter({ type: 'held' }, { price: null }), TODAY],
  ['halt', 'no resumption without a late listing market', [breaker(1), at('10:31')], (events) => events.filter((event) => event.time < time('10:30:00')), ELSEWHERE],
  ['halt', 'no quoting on the morning of a reverse split', [SPLIT, at('08:55')], drop({ state: 'quoting' }), TODAY],
  ['halt', 'an IPO that starts out trading', [at('04:01')], mistake({ ipo: undefined }), IPO],
  ['halt', "an IPO Cross outside the underwriter's bands", [resume, ...PAIR, at('10:10'), launch({ price: 9.9, above: 0.05 })], mishear({ action: 'launch' }, { above: 1000 }), IPO],
  ['halt', 'an IPO that is held back', [resume, ...PAIR, at('10:10'), launch()], mishear({ action: 'launch' }, { price: 90_000 }), IPO],
  ['halt', 'a failed reopening that never ends', [pause('up'), cannotReopen, at('10:11')], (events) => events.filter((event) => event.time < time('10:10:00')), TODAY],
  ['luld', 'bands that are not tripled', [pause('up'), cannotReopen, at('10:10')], alter({ reason: 'bands-tripled' }, { lower: '9.90', upper: '12.10' }), TODAY],
  ['luld', 'bands that stay tripled', [pause('up'), cannotReopen, at('10:11')], drop({ reason: 'tripling-ended' }), TODAY],
  ['luld', 'bands that ignore leverage', [at('10:00')], mistake({ leverage: undefined }), { ...TODAY, leverage: -2 }],
  ['luld', 'a first Reference Price from here, for a stock listed elsewhere', [at('09:00'), buy('b', 100, 10.2, ON_OPEN), sell('s', 100, 10.2), at('09:30')], mistake({ listing: 'nasdaq' }), ELSEWHERE],
  ['session', 'an odd lot as the official close', ODD_CLOSE, alter({ type: 'officialClose' }, { price: '10.10' }), TODAY],
  ['session', 'a broken trade that stays the official close', BROKEN, drop({ reason: 'close-corrected' })],
  ['review', 'a guideline that ignores leverage', BROKEN, mistake({ leverage: undefined }), { leverage: 3, tier: 1 }],
  ['review', 'an Extended Trading Close that outlives a broken cross', BROKEN_CROSS, drop({ reason: 'closing-cross-broken' }), { date: '2022-03-07' }],
]);
