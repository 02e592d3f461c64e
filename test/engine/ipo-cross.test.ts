// Rules 4120(b)(4)(C) and 4753(b).
import fc from 'fast-check';
import { formatPrice } from '../../shared/market/price.ts';
import { FairPrice } from '../auditor/flow/prices.ts';
import { play } from '../auditor/play.ts';
import { at, buy, resume, script, sell } from '../auditor/script.ts';
import { bruteCross, fillsOf, strandedSide } from './brute-force.ts';
import { daysAround } from './eras.ts';
import { runs } from './runs.ts';

const OFFERED = 180_000;
const fair = new FairPrice(OFFERED, false);
const TERMS = { shown: {}, hidden: { type: 'non-displayed' }, ioc: { tif: 'ioc' } };

/** Prices are in ticks from the offering price. */
const offerings = fc.record({
  day: daysAround('shortIpoQuoting', 'displayedFirst'),
  launchAt: fc.constantFrom('10:09:59', '10:10', '10:14:59', '10:15', '10:15', '10:15'),
  expected: fc.option(fc.integer({ min: -5, max: 5 }), { freq: 2 }),
  above: fc.integer({ min: 0, max: 3 }),
  below: fc.integer({ min: 0, max: 3 }),
  orders: fc.array(
    fc.record({
      kind: fc.constantFrom('shown', 'hidden', 'ioc'),
      sign: fc.constantFrom(1, -1),
      qty: fc.constantFrom(100, 100, 200, 300, 50),
      ticks: fc.option(fc.integer({ min: -5, max: 5 }), { freq: 7 }),
    }),
    { maxLength: 12, size: 'max' },
  ),
});

test('the IPO Cross runs when a brute-force one may, with its price, size and fills', () => {
  const seen = new Set<string>();
  fc.assert(
    fc.property(offerings, ({ day: { date, era }, launchAt, expected, above, below, orders }) => {
      const interest = orders.map(({ kind, sign, qty, ticks }, index) => {
        const price = ticks === null ? null : fair.away(ticks);
        const step = (sign > 0 ? buy : sell)(`o${index}`, qty, null, { price, ...(price && TERMS[kind]) });
        const hidden = kind === 'hidden' || (kind === 'ioc' && !era.displayedFirst);
        return { id: step.id, sign, qty, price, hidden, step };
      });
      const price = expected === null ? undefined : fair.away(expected);
      const launch = { action: 'launch', price, above: 100 * above, below: 100 * below };
      const steps = [...interest.map(({ step }) => step), resume, at(launchAt), launch];
      const events = play(script(steps, { date, previousClose: OFFERED / 1e4, ipo: true }));

      const best = bruteCross(interest, { anchor: OFFERED, priority: 'price-display' }, 'control');
      const gap = best ? best.price - (price ?? best.price) : 0;
      const refusals = {
        'not-pre-launch': launchAt < (era.shortIpoQuoting ? '10:10' : '10:15'),
        'ipo-market-orders': strandedSide(interest, best?.qty ?? 0) !== 0,
        'no-expected-price': !best,
        'ipo-price-moved': gap > launch.above || -gap > launch.below,
      };
      const reason = Object.keys(refusals).find((key) => refusals[key]);
      seen.add(reason ?? 'launched');
      expect(events.filter(({ type }) => type === 'cross' || type === 'rejected')).toMatchObject([
        reason ? { reason } : { kind: 'ipo', price: formatPrice(best.price), qty: best.qty },
      ]);
      expect(fillsOf(events)).toEqual(reason ? {} : best.fills);
    }),
    runs(100),
  );
  expect(seen.size).toBe(5);
});
