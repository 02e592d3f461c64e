import fc from 'fast-check';
import { formatOptionalPrice, formatPrice } from '../../shared/market/price.ts';
import { FairPrice } from '../auditor/flow/prices.ts';
import { play } from '../auditor/play.ts';
import { at, buy, script, sell } from '../auditor/script.ts';
import {
  bestPrice,
  bruteCross,
  candidates,
  fillsOf,
  imbalanceAt,
  pairedAt,
  sideOf,
  tickBehind,
  type CrossTerms,
} from './brute-force.ts';
import { daysAround } from './eras.ts';
import { runs } from './runs.ts';

const KINDS = 'market limit limit limit far imbalance-only shown hidden at-ask at-bid'.split(' ');

/** Prices are in ticks from the previous close, about which the exchange always has a quote. */
const books = fc.record({
  day: daysAround('lockedOrdersStepBack', 'displayedFirst', 'haltCollars'),
  market: fc.constantFrom(
    { group: 'control', close: 100_000 },
    { group: 'control', close: 40_000 },
    { group: 'G1', close: 100_000 },
    { group: 'G2', close: 45_000 },
    { group: 'G3', close: 200_000 },
  ),
  bid: fc.integer({ min: 1, max: 3 }),
  ask: fc.integer({ min: 1, max: 3 }),
  /** The side, if any, on which a Post-Only Order makes the quote and locks the hidden orders at its price. */
  postOnly: fc.constantFrom(0, 1, -1),
  orders: fc.array(
    fc.record({
      kind: fc.constantFrom(...KINDS),
      sign: fc.constantFrom(1, -1),
      qty: fc.constantFrom(100, 100, 100, 200, 300, 700, 50),
      ticks: fc.integer({ min: -5, max: 5 }),
    }),
    { maxLength: 10, size: 'max' },
  ),
});

function build(name, { day: { date, era }, market: { group, close }, bid, ask, postOnly, orders }) {
  const fair = new FairPrice(close, group !== 'control');
  const quote = { [1]: fair.away(-bid), [-1]: fair.away(ask) };
  const [locked, others] = [true, false].map((wanted) =>
    orders.filter(({ kind }) => kind.startsWith('at-') === wanted),
  );
  const first = [
    ...(postOnly ? locked.map((order) => ({ ...order, kind: 'locked', sign: -postOnly })) : []),
    ...[1, -1].map((sign) => ({ kind: sign === postOnly ? 'post-only' : 'shown', sign, qty: 100, ticks: 0 })),
  ];
  // An imbalance-only order may not trade with the book, which it would meet at a lock that counts in full.
  const meetsBook = ({ kind, sign }) =>
    kind === 'imbalance-only' && sign === postOnly && !era.lockedOrdersStepBack;
  const interest = [...first, ...others.filter((order) => !meetsBook(order))].map(
    ({ kind, sign, qty, ticks }, index) => {
      // Far limits meet the threshold. They are priced against their own side, so that the bands leave them alone.
      const far = fair.times(1 + sign * (0.12 + ticks / 100));
      // Any other order at the Post-Only Order's price would take the orders that it locks.
      const resting = fair.away(-sign * Math.max(Math.abs(ticks), Number(sign === postOnly)), quote[sign]);
      const [type, limit] = {
        market: [`on-${name}`, null],
        limit: [`on-${name}`, fair.away(ticks)],
        far: [`on-${name}`, far],
        'imbalance-only': [`imbalance-only-${name}`, fair.away(ticks)],
        shown: ['price-to-comply', resting],
        hidden: ['non-displayed', resting],
        locked: ['non-displayed', quote[-sign]],
        'post-only': ['post-only', quote[sign]],
      }[kind];
      const order = { id: `o${index}`, sign, qty, limit, type, price: limit };
      if (kind === 'imbalance-only') order.price = sign * Math.min(sign * limit, sign * quote[sign]);
      if (kind === 'locked' && era.lockedOrdersStepBack)
        Object.assign(order, { price: tickBehind(sign, limit, group), lockedAt: limit });
      return { ...order, hidden: type === 'non-displayed', forCross: type === `on-${name}` };
    },
  );
  const steps = interest.map(({ id, sign, qty, limit, type }) =>
    (sign > 0 ? buy : sell)(id, qty, null, { price: limit, type }),
  );
  const [before, after] = name === 'open' ? ['09:00', '09:30'] : ['15:40', '16:00'];
  const flow = script([at(before), ...steps, at(after)], { date, group, previousClose: close / 1e4 });
  const anchor = (quote[1] + quote[-1]) / 2;
  const terms: CrossTerms = {
    anchor,
    priority: era.displayedFirst ? 'display-price' : 'price-marginal-display',
    counts: (order) => order.forCross,
  };
  const margin = Math.max(5000, anchor / 10);
  const threshold = { lower: quote[1] - margin, upper: quote[-1] + margin };
  return { name, close, flow, interest, group, terms, threshold, bid: quote[1], ask: quote[-1] };
}

const isWaiting = ({ type }) => /open|close/.test(type);

/** Rules 4752(a)(3) and 4754(a)(7). The far price is that of the cross orders alone, and the near price of all. */
function indicatorOf({ name, interest, terms, group, bid, ask }) {
  const waiting = interest.filter(isWaiting);
  if (waiting.length === 0) return [];
  const [far, near] = [waiting, interest].map((orders) => bruteCross(orders, terms, group)?.price ?? null);
  const inQuote = candidates([], { ...terms, limits: { lower: bid, upper: ask } }, group);
  const price = bestPrice(waiting, inQuote, terms);
  const excess = imbalanceAt(waiting, price, terms.counts);
  return [
    expect.objectContaining({
      kind: name,
      price: formatPrice(price),
      paired: pairedAt(waiting, price),
      imbalance: Math.abs(excess),
      side: sideOf(excess),
      far: formatOptionalPrice(far),
      near: formatOptionalPrice(near),
    }),
  ];
}

/** Rule 4752(d)(2)(F). Nothing has traded, so the checks are the previous close and the far side of the quote. */
function passesChecks({ name, close, bid, ask }, price) {
  const checks = [close, price > close ? bid : ask];
  return name === 'close' || checks.some((check) => Math.abs(price - check) <= Math.max(5000, check / 10));
}

test.each(['open', 'close'])(
  'the cross at the %s has the indicator, price, size and fills of a brute-force one',
  (name) => {
    const seen = { crosses: 0, held: 0, moved: 0 };
    fc.assert(
      fc.property(books, (drawn) => {
        const built = build(name, drawn);
        const { interest, terms, threshold, group } = built;
        const events = play(built.flow);
        // A locked book alone makes no cross.
        const best = interest.some(isWaiting) ? bruteCross(interest, { ...terms, threshold }, group) : null;
        const result = best && passesChecks(built, best.price) ? best : null;
        seen.held += Number(best !== null && best.struck !== bruteCross(interest, terms, group).struck);
        const crosses = events.flatMap((event) =>
          event.type === 'cross' ? [[event.kind, event.price, event.qty]] : [],
        );
        expect(crosses).toEqual(result ? [[name, formatPrice(result.price), result.qty]] : []);
        expect(events.filter(({ type }) => type === 'imbalance').slice(-1)).toEqual(indicatorOf(built));
        if (!result) return;
        expect(fillsOf(events)).toEqual(result.fills);
        seen.crosses++;
        seen.moved += Number(result.price !== result.struck);
      }),
      runs(200),
    );
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(1);
  },
);
