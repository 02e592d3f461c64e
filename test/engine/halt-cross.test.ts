import fc from 'fast-check';
import { formatPrice } from '../../shared/market/price.ts';
import { clock, formatTime, MINUTE, SECOND } from '../../shared/market/time.ts';
import { FairPrice } from '../auditor/flow/prices.ts';
import { play } from '../auditor/play.ts';
import { buy, cancel, pause, script, sell } from '../auditor/script.ts';
import {
  allocate,
  candidates,
  crossPrice,
  fillsOf,
  priceRank,
  sizeAt,
  total,
  type Interest,
} from './brute-force.ts';
import { runs } from './runs.ts';

const START = clock(10);
const PERIOD = 5 * MINUTE;
const END = START + 4 * PERIOD;

/** Prices are in ticks from the previous close. */
const pauses = fc.record({
  market: fc.constantFrom(
    { group: 'control', close: 40_000, reach: 30 },
    { group: 'control', close: 30_000, reach: 25 },
    { group: 'control', close: 10_100, reach: 30 },
    { group: 'G1', close: 100_000, reach: 16 },
    { group: 'G2', close: 25_000, reach: 8 },
    { group: 'G3', close: 50_000, reach: 10 },
  ),
  direction: fc.constantFrom('up', 'down'),
  lastSale: fc.option(fc.integer({ min: -2, max: 2 })),
  centre: fc.integer({ min: -10, max: 10 }),
  orders: fc.array(
    fc.record({
      sign: fc.constantFrom(1, -1),
      qty: fc.constantFrom(100, 100, 100, 200, 300, 50),
      ticks: fc.option(fc.integer({ min: -5, max: 5 }), { freq: 7 }),
      hidden: fc.boolean(),
      enters: fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 4 }), fc.integer({ min: 0, max: 38 })),
      lives: fc.option(fc.integer({ min: 1, max: 38 }), { freq: 2 }),
    }),
    { maxLength: 12, size: 'max' },
  ),
});

function build({ market, direction, lastSale, centre, orders }) {
  const { group, close, reach } = market;
  const fair = new FairPrice(close, group !== 'control');
  const [lower, upper] = [fair.away(-3), fair.away(3)];
  const anchor = fair.away(lastSale ?? 0);
  const changes = orders
    .flatMap(({ sign, qty, ticks, hidden, enters, lives }, index) => {
      const price = ticks === null ? null : fair.away(Math.round((centre * reach) / 10) + ticks);
      const order = { id: `o${index}`, sign, qty, price, hidden: hidden && price !== null };
      const entry = { time: START + enters * 30 * SECOND, order, enters: true };
      return lives === null
        ? [entry]
        : [entry, { time: entry.time + lives * 30 * SECOND, order, enters: false }];
    })
    .filter(({ time }) => time < END)
    .sort((a, b) => a.time - b.time);
  const steps = [
    { action: 'bands', lower, upper },
    ...(lastSale === null ? [] : [buy('b', 100, anchor / 1e4), sell('s', 100, anchor / 1e4)]),
    pause(direction),
    ...changes.map(({ time, enters, order: { id, sign, qty, price, hidden } }) => ({
      ...(enters ? (sign > 0 ? buy : sell)(id, qty, null, { price }) : cancel(id)),
      ...(enters && hidden && { type: 'non-displayed' }),
      time,
    })),
    { action: 'advance', time: END },
  ];
  const flow = script(steps, { group, previousClose: close / 1e4 });
  return { flow, changes, lower, upper, anchor, group, close, direction };
}

/** Rule 4120(c)(10), five seconds at a time. */
function reopen({ changes, lower, upper, anchor, group, close, direction }) {
  const reference = direction === 'up' ? upper : lower;
  const step = close <= 30_000 ? 1500 : Math.round(reference / 2000) * 100;
  const collars = direction === 'up' ? { lower, upper: upper + step } : { lower: lower - step, upper };
  const widenings = [{ ...collars }];
  const indicators: object[] = [];
  let book: Interest[] = [];

  const marketShares = (sign) => total(book.filter((one) => one.sign === sign && one.price === null));
  const test = () => {
    const imbalanceAt = (price) => Math.abs(sizeAt(book, 1, price) - sizeAt(book, -1, price));
    const cross = crossPrice(book, candidates(book, anchor, group), anchor, imbalanceAt);
    const unfilled = (sign) => marketShares(sign) > (cross?.qty ?? 0);
    const up = unfilled(1) || (cross !== null && cross.price > collars.upper);
    const down = unfilled(-1) || (cross !== null && cross.price < collars.lower);
    return { cross, up, down, clear: !up && !down };
  };
  /** Rule 4753(a)(3). Market orders that would not fill are the imbalance, and leave it with no price. */
  const indicate = () => {
    const { cross } = test();
    const paired = cross?.qty ?? 0;
    const stranded = [1, -1].find((sign) => marketShares(sign) > paired);
    const atPrice = cross ? sizeAt(book, 1, cross.price) - sizeAt(book, -1, cross.price) : 0;
    const excess = stranded ? stranded * (marketShares(stranded) - paired) : atPrice;
    const side = excess === 0 ? null : excess > 0 ? 'buy' : 'sell';
    return [paired, Math.abs(excess), side, cross && !stranded ? formatPrice(cross.price) : null];
  };
  const release = (time) => {
    const { cross } = test();
    const fills = allocate(book, cross?.qty ?? 0, (order) => 2 * priceRank(order) + Number(order.hidden));
    return {
      widenings,
      indicators,
      time: formatTime(time),
      cross: cross && { ...cross, price: formatPrice(cross.price) },
      fills,
    };
  };

  for (let time = START; time <= END; time += 5 * SECOND) {
    if ((time - START) % (2 * MINUTE) === 5 * SECOND) indicators.push(indicate());
    const anyMoment = time >= START + 2 * PERIOD;
    if (time > START && (time - START) % PERIOD === 0) {
      const { up, down, clear } = test();
      if (clear) return release(time);
      if (up) collars.upper += step;
      if (down) collars.lower -= step;
      widenings.push({ ...collars });
      if (anyMoment && test().clear) return release(time);
    }
    for (const { order, enters } of changes.filter((change) => change.time === time)) {
      book = enters ? [...book, order] : book.filter((one) => one !== order);
      if (anyMoment && test().clear) return release(time);
    }
  }
  return { widenings, indicators, time: undefined, cross: null, fills: {} };
}

test('the Halt Cross has the collars, indicators, moment, price, size and fills of a brute-force one', () => {
  const seen = { crosses: 0, betweenTests: 0, atWidening: 0 };
  fc.assert(
    fc.property(pauses, (drawn) => {
      const built = build(drawn);
      const all = play(built.flow);
      const paused = all.findIndex((event) => event.type === 'state' && event.state === 'paused');
      const bandsAgain = all.findIndex((event, index) => index > paused && event.type === 'bands');
      const events = all.slice(paused, bandsAgain < 0 ? undefined : bandsAgain);
      const cross = events.find((event) => event.type === 'cross');
      const { widenings, ...wanted } = reopen(built);
      expect({
        collars: events.flatMap((event) => (event.type === 'collars' ? [[event.lower, event.upper]] : [])),
        indicators: events
          .filter((event) => event.type === 'imbalance' && /[02468]:05\./.test(event.time))
          .map(({ paired, imbalance, side, price }) => [paired, imbalance, side, price]),
        time: all[bandsAgain]?.time,
        cross: cross ? { price: cross.price, qty: cross.qty } : null,
        fills: fillsOf(events),
      }).toEqual({
        ...wanted,
        collars: widenings.map(({ lower, upper }) => [lower, upper].map(formatPrice)),
      });
      if (!cross) return;
      seen.crosses++;
      if (!/[05]:00\./.test(cross.time)) seen.betweenTests++;
      else if (cross.time === formatTime(START + (widenings.length - 1) * PERIOD)) seen.atWidening++;
    }),
    runs(400),
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
});
