// The LULD and Hybrid Closing Crosses: Rule 4754(b)(6) and (7).
import fc from 'fast-check';
import { formatOptionalPrice, formatPrice } from '../../shared/market/price.ts';
import { benchmarkPrices, bothWidened, firstCollars, widened } from '../auditor/collars.ts';
import { eraOf } from '../auditor/eras.ts';
import { FairPrice } from '../auditor/flow/prices.ts';
import { play } from '../auditor/play.ts';
import { at, buy, cancel, halt, pause, resume, script, sell } from '../auditor/script.ts';
import { bruteCross, fillsOf, strandedSide, tickBehind, type CrossTerms } from './brute-force.ts';
import { daysAround } from './eras.ts';
import { runs } from './runs.ts';

const KINDS = 'on-close on-close imbalance-only shown shown hidden ioc'.split(' ');

const books = (days) =>
  fc.record({
    day: days,
    market: fc.constantFrom(
      { group: 'control', close: 40_000 },
      { group: 'control', close: 123_500 },
      { group: 'G1', close: 100_000 },
      { group: 'G3', close: 152_500 },
    ),
    /** An extension ends at 15:49. A late stop comes after 15:50. */
    start: fc.constantFrom('extended', 'plain', 'late'),
    side: fc.constantFrom(1, -1),
    pressed: fc.constantFrom(1, -1),
    /** Orders lie around the previous close, or around one of the limits. */
    centre: fc.constantFrom('close', 'lower', 'upper'),
    orders: fc.array(
      fc.record({
        kind: fc.constantFrom(...KINDS),
        sign: fc.constantFrom(1, -1),
        qty: fc.constantFrom(100, 100, 100, 200, 300, 50),
        ticks: fc.option(fc.integer({ min: -5, max: 5 }), { freq: 5 }),
      }),
      { maxLength: 10, size: 'max' },
    ),
  });

const TERMS = {
  'on-close': { type: 'on-close' },
  'imbalance-only': { type: 'imbalance-only-close' },
  hidden: { type: 'non-displayed' },
  ioc: { tif: 'ioc' },
};

function limitsOf(cause, { start, side, pressed }, bands, reference) {
  const scheme = { cause, reference, classPrice: reference };
  const first = firstCollars(scheme, cause === 'pause' ? { bands, side } : undefined);
  const collars = start === 'extended' ? widened(scheme, first, pressed, 1) : first;
  if (cause === 'halt') return bothWidened(collars, reference);
  return benchmarkPrices(start === 'late' ? bands : collars, start === 'extended' ? pressed : side);
}

function build(cause, drawn) {
  const { day, market, start, side, pressed, centre, orders } = drawn;
  const { group, close } = market;
  const { date, era } = day;
  const fair = new FairPrice(close, group !== 'control');
  const bands = { lower: fair.away(-3), upper: fair.away(3) };
  const reference = cause === 'halt' ? close : side > 0 ? bands.upper : bands.lower;
  const limits = era.benchmarkPrices ? limitsOf(cause, drawn, bands, reference) : undefined;
  const interest = orders
    .filter(({ kind, ticks }) => kind !== 'imbalance-only' || (limits && ticks !== null))
    .map(({ kind, sign, qty, ticks }, index) => {
      const limit = ticks === null ? null : fair.away(ticks, fair.snap(limits?.[centre] || close));
      const offsets = kind === 'imbalance-only';
      const price = offsets
        ? sign * Math.min(sign * limit, sign * tickBehind(sign, reference, group))
        : limit;
      const hidden = kind === 'hidden' || (kind === 'ioc' && !era.displayedFirst);
      const terms = limit === null && kind !== 'on-close' ? {} : TERMS[kind];
      const step = (sign > 0 ? buy : sell)(`o${index}`, qty, null, { price: limit, ...terms });
      return { id: step.id, sign, qty, price, hidden, offsets, step };
    });
  const stop = cause === 'halt' ? [halt, resume] : [pause(side > 0 ? 'up' : 'down')];
  const extension = [(pressed > 0 ? buy : sell)('press', 100, null), at('15:49'), cancel('press')];
  const steps = [
    at({ extended: '15:44', plain: '15:46', late: '15:52' }[start]),
    { action: 'bands', ...bands },
    ...stop,
    ...(start === 'extended' ? extension : []),
    ...interest.map(({ step }) => step),
    at('16:00'),
  ];
  const terms: CrossTerms = {
    anchor: limits ? reference : close,
    priority: era.haltCollars ? 'price-display' : 'price',
    counts: (order) => !order.offsets,
    limits,
  };
  return { flow: script(steps, { date, group, previousClose: close / 1e4 }), interest, terms, group };
}

test.each([
  ['luld-close', 'pause', daysAround('benchmarkPrices', 'haltCollars')],
  [
    'hybrid-close',
    'halt',
    fc.constantFrom('2025-07-14', '2026-12-23').map((date) => ({ date, era: eraOf(date) })),
  ],
])(
  'the %s cross has the limits, indicator, price, size and fills of a brute-force one',
  (kind, cause, days) => {
    const seen = { crosses: 0, bounded: 0 };
    fc.assert(
      fc.property(books(days), (drawn) => {
        const { flow, interest, terms, group } = build(cause, drawn);
        const { limits } = terms;
        const events = play(flow);
        const last = (type) => events.findLast((event) => event.type === type);
        const best = bruteCross(interest, terms, group);
        // Before it had limits, market orders that would not fill put it off.
        const result = limits || !strandedSide(interest, best?.qty ?? 0) ? best : null;
        const cross = last('cross');
        expect(cross && [cross.kind, cross.price, cross.qty]).toEqual(
          result ? [kind, formatPrice(result.price), result.qty] : undefined,
        );
        expect(fillsOf(events)).toEqual(result?.fills ?? {});
        seen.crosses += Number(result !== null);
        if (!limits) return;
        expect(last('collars')).toMatchObject({
          lower: formatPrice(limits.lower),
          upper: formatPrice(limits.upper),
        });
        const far = bruteCross(interest, { ...terms, limits: undefined }, group);
        expect(last('imbalance')).toMatchObject({
          kind,
          time: '15:59:59.000000000',
          paired: result?.qty ?? 0,
          near: formatOptionalPrice(result?.price ?? null),
          far: formatOptionalPrice(far?.price ?? null),
        });
        seen.bounded += Number(result !== null && result.qty < far.qty);
      }),
      runs(kind === 'luld-close' ? 70 : 40),
    );
    for (const count of Object.values(seen)) expect(count).toBeGreaterThan(0);
  },
);
