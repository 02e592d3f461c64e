// The Order Imbalance Indicator while trading is stopped: Rules 4753(a)(3), and 4754(b)(6)(C) and (7)(C).
import type { Side } from '../../market/commands.ts';
import type { CrossKind } from '../../market/events.ts';
import { formatOptionalPrice, marginOf, type Price } from '../../market/price.ts';
import type { MarketReason } from '../../market/reasons/index.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Ladder } from '../book/ladder.ts';
import { UNLIMITED } from '../book/sided.ts';
import { textsOf } from '../state/bands.ts';
import type { AuctionDepth } from '../state/depth.ts';
import { closingLimitsOf, endsInClosingCross, type Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { finalPrice } from './cross.ts';
import { isEarly, nextInRun, nextInTimetable } from './indicator-times.ts';
import { allInterestIn, ladderOf } from './interest.ts';
import { findPrice, findPriceWithin, type Clearing, type PriceSearch } from './price.ts';
import { reusedWhileUnchanged } from './unchanged.ts';

/** What the cross would do now. */
export interface Indication extends Clearing {
  /** The side whose market orders would not all fill, if that holds up the cross. `imbalance` then counts those. */
  unfilledMarket: Side | null;
  /** What a closing cross would do without its limits. */
  far: Clearing;
}

export function crossEnding(halt: Halt): CrossKind {
  return endsInClosingCross(halt) ? halt.phase : halt.cause === 'ipo' ? 'ipo' : 'halt';
}

/** The price that would be shown, if any. */
export function priceShown({ price, paired, unfilledMarket }: Indication): Price | null {
  return paired > 0 && unfilledMarket === null ? price : null;
}

function supplyAndDemand(
  market: Market,
  halt: Halt,
  search: PriceSearch,
): { ladder: Ladder; unpriced: Record<Side, number> } {
  const depth = market.depth as AuctionDepth;
  if (!endsInClosingCross(halt)) return { ladder: depth.ladder(), unpriced: depth.unpriced };
  const interests = allInterestIn(market, halt.phase);
  const unpriced = { buy: 0, sell: 0 };
  for (const { order, price, qty } of interests)
    if (price === UNLIMITED) unpriced[market.sideOf(order).name] += qty;
  return { ladder: ladderOf(interests, search), unpriced };
}

/** Rule 4753(b)(2)(D). An IPO's previous close is its offering price. */
function anchorOf({ tape: { here }, security }: Market): Price {
  return (here.opened ? here.price : null) ?? security.previousClose;
}

export function indicate(market: Market, halt: Halt): Indication {
  const { pilot } = market;
  const limits = closingLimitsOf(halt);
  const search = { pilot, anchor: limits?.reference ?? anchorOf(market) };
  const { ladder, unpriced } = supplyAndDemand(market, halt, search);
  const far = findPrice(ladder, search);
  const { price, paired, imbalance, side } = limits === null ? far : findPriceWithin(ladder, pilot, limits);

  const unfilledMarket = unpriced.buy > paired ? 'buy' : unpriced.sell > paired ? 'sell' : null;
  if (unfilledMarket !== null && (limits === null || paired === 0)) {
    const unfilled = unpriced[unfilledMarket] - paired;
    return { price, paired, imbalance: unfilled, side: unfilledMarket, unfilledMarket, far };
  }
  if (paired === 0) return { price, paired, imbalance: 0, side: null, unfilledMarket, far };
  return { price, paired, imbalance, side, unfilledMarket: null, far };
}

/** With no collars: a market order would go unfilled, or the price is far from one just indicated. */
export function isUnsettled({ rulebook }: Market, halt: Halt, indication: Indication): boolean {
  const price = priceShown(indication);
  if (price === null) return indication.unfilledMarket !== null;
  return halt.indicated.some(
    (earlier) => earlier !== null && Math.abs(price - earlier) > marginOf(earlier, rulebook.unsettledPrice),
  );
}

export function nextHaltIndicator(market: Market, halt: Halt, after: MarketTime): MarketTime {
  if (halt.phase === 'waiting') return Infinity;
  if (closingLimitsOf(halt) !== null) return nextInTimetable(market, 'close', after);
  const every = market.rulebook.indicatorInterval;
  return nextInRun(after, halt.since + every, every);
}

function reasonOf({ cause, phase, collars }: Halt): MarketReason {
  if (phase === 'luld-close') return 'luld-closing-indicator';
  if (phase === 'hybrid-close') return 'hybrid-closing-indicator';
  return cause === 'circuit-breaker' && collars === null ? 'halt-indicator' : `${cause}-indicator`;
}

/** Ahead of a closing cross with limits, the prices are those at which it would run. */
const indicationToSend = reusedWhileUnchanged((market) => {
  const halt = market.halt as Halt;
  const indication = indicate(market, halt);
  const limits = closingLimitsOf(halt);
  if (limits === null) return indication;
  const [kind, { far }] = [crossEnding(halt), indication];
  const price = finalPrice(market, kind, indication, limits);
  return { ...indication, price, far: { ...far, price: finalPrice(market, kind, far, null) } };
});

export function sendHaltIndicator(market: Market, halt: Halt): void {
  const indication = indicationToSend(market);
  const { paired, imbalance, side, far } = indication;
  const shown = priceShown(indication);
  const price = formatOptionalPrice(shown);
  halt.indicated = [...halt.indicated, shown].slice(-market.rulebook.unsettledPrice.indicators);
  const bounded = closingLimitsOf(halt) !== null;
  const early = bounded && isEarly(market, 'close');
  market.out.emit({
    type: 'imbalance',
    kind: crossEnding(halt),
    paired,
    imbalance,
    side,
    price,
    ...(bounded && !early && { far: formatOptionalPrice(far.paired > 0 ? far.price : null), near: price }),
    ...(halt.collars && textsOf(halt.collars)),
    reason: early ? 'early-closing-indicator' : reasonOf(halt),
  });
}
