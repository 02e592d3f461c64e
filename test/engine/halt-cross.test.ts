import fc from 'fast-check';
import { formatOptionalPrice, formatPrice } from '../../shared/market/price.ts';
import { clock, formatTime, MINUTE, SECOND } from '../../shared/market/time.ts';
import { firstCollars, widened } from '../auditor/collars.ts';
import { indicatorInterval } from '../auditor/eras.ts';
import { FairPrice } from '../auditor/flow/prices.ts';
import { play } from '../auditor/play.ts';
import { breaker, buy, cancel, halt, pause, resume, script, sell } from '../auditor/script.ts';
import {
  bruteCross,
  fillsOf,
  haltIndicator,
  strandedSide,
  tickAt,
  tickBehind,
  within,
  type Interest,
} from './brute-force.ts';
import { daysAround } from './eras.ts';
import { runs } from './runs.ts';

const START = clock(10);
const PERIOD = 5 * MINUTE;

/** Prices are in ticks from the previous close. */
const auctions = (days) =>
  fc.record({
    day: days,
    market: fc.constantFrom(
      { group: 'control', close: 40_000, reach: 30 },
      { group: 'control', close: 30_000, reach: 25 },
      { group: 'control', close: 30_200, reach: 25 },
      { group: 'control', close: 10_100, reach: 30 },
      { group: 'G1', close: 100_000, reach: 16 },
      { group: 'G1', close: 123_500, reach: 16 },
      { group: 'G2', close: 25_000, reach: 8 },
      { group: 'G3', close: 50_000, reach: 10 },
    ),
    side: fc.constantFrom(1, -1),
    lastSale: fc.option(fc.integer({ min: -2, max: 2 })),
    /** The side, if any, of 500 hidden shares that a Post-Only Order locks as trading stops. */
    locked: fc.constantFrom(0, 0, 1, -1),
    /** How long a large market order holds the auction open. */
    pressed: fc.option(fc.integer({ min: 1, max: 38 }), { freq: 2 }),
    centre: fc.integer({ min: -10, max: 10 }),
    orders: fc.array(
      fc.record({
        sign: fc.constantFrom(1, -1),
        qty: fc.constantFrom(100, 100, 100, 200, 300, 50),
        ticks: fc.option(fc.integer({ min: -5, max: 5 }), { freq: 7 }),
        kind: fc.constantFrom('shown', 'shown', 'hidden', 'hidden', 'ioc'),
        enters: fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 4 }), fc.integer({ min: 0, max: 38 })),
        lives: fc.option(fc.integer({ min: 1, max: 38 }), { freq: 2 }),
      }),
      { maxLength: 12, size: 'max' },
    ),
  });

const TERMS = { shown: {}, hidden: { type: 'non-displayed' }, ioc: { tif: 'ioc' } };

/** When quoting starts, and when its first period ends. */
function firstPeriod(cause, era) {
  if (cause !== 'circuit-breaker') return [START, START + PERIOD];
  return [era.breakerCollars ? START : START + 2 * PERIOD, START + 3 * PERIOD];
}

function build(cause, { day: { date, era }, market, side, lastSale, locked, pressed, centre, orders }) {
  const { group, close } = market;
  // A news halt's collars are at least a dollar away.
  const reach = cause === 'halt' && centre > 3 ? Math.ceil(32_000 / tickAt(close, group)) : market.reach;
  const fair = new FairPrice(close, group !== 'control');
  const bands = { lower: fair.away(-3), upper: fair.away(3) };
  const anchor = fair.away(lastSale ?? 0);
  const [quoting, firstEnd] = firstPeriod(cause, era);
  const end = firstEnd + 3 * PERIOD;
  const pressing = pressed ? [{ sign: side, qty: 5000, ticks: null, enters: 0, lives: pressed }] : [];
  const changes = [...pressing, ...orders]
    .flatMap(({ sign, qty, ticks, kind, enters, lives }, index) => {
      const price = ticks === null ? null : fair.away(Math.round((centre * reach) / 10) + ticks);
      const hidden = kind === 'hidden' || (kind === 'ioc' && !era.displayedFirst);
      const order = { id: `o${index}`, sign, qty, price, hidden };
      const time = firstEnd - PERIOD + enters * 30 * SECOND;
      const entry = { time, order, terms: price === null ? {} : TERMS[kind] };
      return lives === null ? [entry] : [entry, { time: time + lives * 30 * SECOND, order }];
    })
    .filter(({ time }) => time < end)
    .sort((a, b) => a.time - b.time);
  const deemed = era.lockedOrdersStepBack && { price: tickBehind(locked, close, group), lockedAt: close };
  const resting = [
    { id: 'locked', sign: locked, qty: 500, price: close, hidden: true, ...deemed },
    { id: 'locking', sign: -locked, qty: 100, price: close },
  ].filter(({ sign }) => sign);
  const steps = [
    { action: 'bands', ...bands },
    ...(lastSale === null ? [] : [buy('b', 50, anchor / 1e4), sell('s', 50, anchor / 1e4)]),
    ...resting.map(({ id, sign, qty, hidden }) =>
      (sign > 0 ? buy : sell)(id, qty, close / 1e4, { type: hidden ? 'non-displayed' : 'post-only' }),
    ),
    ...{ pause: [pause(side > 0 ? 'up' : 'down')], halt: [halt, resume], 'circuit-breaker': [breaker(1)] }[
      cause
    ],
    ...changes.map(({ time, terms, order: { id, sign, qty, price } }) => ({
      ...(terms ? (sign > 0 ? buy : sell)(id, qty, null, { price, ...terms }) : cancel(id)),
      time,
    })),
    { action: 'advance', time: end },
  ];
  const reference = cause !== 'pause' ? anchor : side > 0 ? bands.upper : bands.lower;
  const scheme = {
    cause,
    reference,
    classPrice: cause === 'pause' && !era.stepByReference ? close : reference,
  };
  const collared = { pause: true, halt: era.haltCollars, 'circuit-breaker': era.breakerCollars }[cause];
  const collars = collared ? firstCollars(scheme, cause === 'pause' ? { bands, side } : undefined) : null;
  const flow = script(steps, { date, group, previousClose: close / 1e4 });
  return { flow, resting, changes, anchor, group, era, scheme, collars, quoting, firstEnd, end };
}

/** Rules 4120(b)(4)(A)(i) and 4121(d), one indicator at a time. */
function reopen({ resting, changes, anchor, group, era, scheme, collars, quoting, firstEnd, end }) {
  const widenings = collars ? [collars] : [];
  const indicators: ReturnType<typeof haltIndicator>[] = [];
  let book: Interest[] = resting;
  let cross = bruteCross(book, { anchor, priority: 'price-display' }, group);
  let ends = firstEnd;

  /** The side of the order imbalance, or 0. With no collars, a price that is still moving is one. */
  const pressure = () => {
    const stranded = strandedSide(book, cross?.qty ?? 0);
    if (stranded || !cross) return stranded;
    if (collars) return within(collars, cross.price) ? 0 : Math.sign(cross.price - collars.upper);
    const moved = ({ price }) =>
      price !== null && Math.abs(cross.struck - price) > Math.max(5000, price / 20);
    return Number(indicators.slice(-3).some(moved));
  };
  const result = (time?: number) => ({
    collars: widenings.map(({ lower, upper }) => [lower, upper].map(formatPrice)),
    indicators: indicators.map((one) =>
      [one.paired, one.imbalance, one.side, formatOptionalPrice(one.price)].join(),
    ),
    time: time && formatTime(time),
    cross: time && cross ? { price: formatPrice(cross.price), qty: cross.qty } : null,
    fills: (time && cross?.fills) || {},
  });
  const releasedAtOnce = () => widenings.length > 2 && !pressure();

  let indicator = haltIndicator(book, cross);
  for (let time = quoting; time <= end; time += indicatorInterval(era)) {
    if (time === ends) {
      const side = pressure();
      if (!side) return result(time);
      if (collars) widenings.push((collars = widened(scheme, collars, side, widenings.length)));
      ends += collars ? PERIOD : MINUTE;
      if (releasedAtOnce()) return result(time);
    }
    if (time > quoting) indicators.push(indicator);
    for (const { order, terms } of changes.filter((change) => change.time === time)) {
      book = terms ? [...book, order] : book.filter((one) => one !== order);
      cross = bruteCross(book, { anchor, priority: 'price-display' }, group);
      indicator = haltIndicator(book, cross);
      if (releasedAtOnce()) return result(time);
    }
  }
  return result();
}

test.each([
  [
    'pause',
    80,
    daysAround('lockedOrdersStepBack', 'stepByReference', 'laterClosingCutoff', 'displayedFirst'),
  ],
  ['halt', 60, daysAround('laterClosingCutoff', 'haltCollars', 'haltCollars', 'haltCollars')],
  ['circuit-breaker', 40, daysAround('breakerCollars', 'displayedFirst')],
])(
  'the reopening from a %s has the collars, indicators, moment, price, size and fills of a brute-force one',
  (cause, count, days) => {
    const seen = { crosses: 0, extended: 0, betweenTests: 0 };
    fc.assert(
      fc.property(auctions(days), (drawn) => {
        const built = build(cause, drawn);
        const all = play(built.flow);
        const stopped = all.findIndex((event) => event.type === 'state' && /paused|halted/.test(event.state));
        const bandsAgain = all.findIndex((event, index) => index > stopped && event.type === 'bands');
        const events = all.slice(stopped, bandsAgain < 0 ? undefined : bandsAgain);
        const cross = events.find((event) => event.type === 'cross');
        const wanted = reopen(built);
        expect({
          collars: events.flatMap((event) => (event.type === 'collars' ? [[event.lower, event.upper]] : [])),
          indicators: events
            .filter((event) => event.type === 'imbalance')
            .map(({ paired, imbalance, side, price }) => [paired, imbalance, side, price].join())
            .join('\n'),
          time: all[bandsAgain]?.time,
          cross: cross ? { price: cross.price, qty: cross.qty } : null,
          fills: fillsOf(events),
        }).toEqual({ ...wanted, indicators: wanted.indicators.join('\n') });
        if (!cross) return;
        seen.crosses++;
        if (wanted.collars.length > 1) seen.extended++;
        if (wanted.collars.length > 2 && !/[05]:00\./.test(cross.time)) seen.betweenTests++;
      }),
      runs(count),
    );
    for (const times of Object.values(seen)) expect(times).toBeGreaterThan(0);
  },
);
