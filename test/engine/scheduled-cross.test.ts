import fc from 'fast-check';
import { formatPrice } from '../../shared/market/price.ts';
import { FairPrice } from '../auditor/flow/prices.ts';
import { play } from '../auditor/play.ts';
import { at, buy, script, sell } from '../auditor/script.ts';
import { allocate, candidates, crossPrice, fillsOf, priceRank, sizeAt, takes } from './brute-force.ts';
import { runs } from './runs.ts';

/** Prices are in ticks from the previous close, about which the exchange always has a quote. */
const books = fc.record({
  market: fc.constantFrom(
    { group: 'control', close: 100_000 },
    { group: 'control', close: 40_000 },
    { group: 'G1', close: 100_000 },
    { group: 'G2', close: 45_000 },
    { group: 'G3', close: 200_000 },
  ),
  bid: fc.integer({ min: 1, max: 3 }),
  ask: fc.integer({ min: 1, max: 3 }),
  orders: fc.array(
    fc.record({
      kind: fc.constantFrom('market', 'limit', 'limit', 'limit', 'far', 'imbalance-only', 'shown', 'hidden'),
      sign: fc.constantFrom(1, -1),
      qty: fc.constantFrom(100, 100, 100, 200, 300, 700, 50),
      ticks: fc.integer({ min: -5, max: 5 }),
    }),
    { maxLength: 10, size: 'max' },
  ),
});

function build(name, { market: { group, close }, bid, ask, orders }) {
  const fair = new FairPrice(close, group !== 'control');
  const quote = { [1]: fair.away(-bid), [-1]: fair.away(ask) };
  const quoting = [1, -1].map((sign) => ({ kind: 'shown', sign, qty: 100, ticks: 0 }));
  const interest = [...quoting, ...orders].map(({ kind, sign, qty, ticks }, index) => {
    const onBook = kind === 'shown' || kind === 'hidden';
    // Far limits meet the threshold. They are priced against their own side, so that the bands leave them alone.
    const far = fair.times(1 + sign * (0.12 + ticks / 100));
    const limit = onBook
      ? fair.away(-sign * Math.abs(ticks), quote[sign])
      : kind === 'far'
        ? far
        : fair.away(ticks);
    const offsets = kind === 'imbalance-only';
    const bookType = kind === 'hidden' ? 'non-displayed' : 'price-to-comply';
    return {
      id: `o${index}`,
      sign,
      qty,
      limit: kind === 'market' ? null : limit,
      price: kind === 'market' ? null : offsets && sign * (limit - quote[sign]) > 0 ? quote[sign] : limit,
      type: onBook ? bookType : offsets ? `imbalance-only-${name}` : `on-${name}`,
      hidden: kind === 'hidden',
      forCross: !onBook && !offsets,
    };
  });
  const steps = interest.map(({ id, sign, qty, limit, type }) =>
    (sign > 0 ? buy : sell)(id, qty, null, { price: limit, type }),
  );
  const [before, after] = name === 'open' ? ['09:00', '09:30'] : ['15:40', '16:00'];
  const flow = script([at(before), ...steps, at(after)], { group, previousClose: close / 1e4 });
  return { name, close, flow, interest, group, bid: quote[1], ask: quote[-1] };
}

/** Rules 4752(d) and 4754(b). */
function cross({ interest, group, bid, ask }) {
  const midpoint = (bid + ask) / 2;
  const forCross = interest.filter((order) => order.forCross);
  const unmatched = (sign, price) =>
    Math.max(0, sizeAt(forCross, sign, price) - sizeAt(interest, -sign, price));
  const best = (prices) =>
    crossPrice(interest, prices, midpoint, (price) => unmatched(1, price) + unmatched(-1, price));
  const threshold = Math.max(5000, midpoint / 10);
  const within = (price) => price >= bid - threshold && price <= ask + threshold;
  const free = best(candidates(interest, midpoint, group));
  if (!free || within(free.price)) return { free, result: free, held: false };
  return { free, result: best(candidates(interest, midpoint, group).filter(within)), held: true };
}

/** Rules 4752(a)(2) and 4754(a)(7): the far price is that of the cross orders alone, and the near price of all. */
function indicatorOf(built) {
  const waiting = built.interest.filter(({ type }) => /open|close/.test(type));
  const [far, near] = [waiting, built.interest].map((interest) => cross({ ...built, interest }).free);
  const prices = { far: far && formatPrice(far.price), near: near && formatPrice(near.price) };
  return waiting.length > 0 ? [expect.objectContaining({ kind: built.name, ...prices })] : [];
}

/** Rule 4752(d)(2)(F). Nothing has traded, so the checks are the previous close and the far side of the quote. */
function passesChecks({ name, close, bid, ask }, price) {
  const checks = [close, price > close ? bid : ask];
  return name === 'close' || checks.some((check) => Math.abs(price - check) <= Math.max(5000, check / 10));
}

test.each(['open', 'close'])(
  'the cross at the %s has the price, size and fills of a brute-force one',
  (name) => {
    const seen = { crosses: 0, held: 0 };
    fc.assert(
      fc.property(books, (drawn) => {
        const built = build(name, drawn);
        const events = play(built.flow);
        const { result: best, held } = cross(built);
        const result = best && passesChecks(built, best.price) ? best : null;
        seen.held += Number(held);
        const crosses = events.flatMap((event) =>
          event.type === 'cross' ? [[event.kind, event.price, event.qty]] : [],
        );
        expect(crosses).toEqual(result ? [[name, formatPrice(result.price), result.qty]] : []);
        expect(events.filter(({ type }) => type === 'imbalance').slice(-1)).toEqual(indicatorOf(built));
        if (!result) return;
        const willing = built.interest.filter((order) => takes(order, result.price));
        const rank = (order) => 2 * priceRank(order) + Number(order.hidden && order.price === result.price);
        expect(fillsOf(events)).toEqual(allocate(willing, result.qty, rank));
        seen.crosses++;
      }),
      runs(250),
    );
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(3);
  },
);
