// The Order Imbalance Indicator of a pause or halt: Rule 4753(a)(3).
import type { Side } from '../../market/commands.ts';
import { formatOptionalPrice, marginOf, type Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Ladder } from '../book/ladder.ts';
import { UNLIMITED } from '../book/sided.ts';
import { textsOf } from '../state/bands.ts';
import type { AuctionDepth } from '../state/depth.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { allInterestIn, ladderOf } from './interest.ts';
import { findPrice, type Clearing } from './price.ts';
import { reusedWhileUnchanged } from './unchanged.ts';

/** What the cross would do now. */
export interface Indication extends Clearing {
  /** The side whose market orders would not all fill. `imbalance` then counts those. */
  unfilledMarket: Side | null;
}

/** The price that would be shown, if any. */
export function priceShown({ price, paired, unfilledMarket }: Indication): Price | null {
  return paired > 0 && unfilledMarket === null ? price : null;
}

function supplyAndDemand(market: Market, halt: Halt): { ladder: Ladder; unpriced: Record<Side, number> } {
  const depth = market.depth as AuctionDepth;
  if (halt.phase !== 'luld-close') return { ladder: depth.ladder(), unpriced: depth.unpriced };
  const interests = allInterestIn(market, 'luld-close');
  const unpriced = { buy: 0, sell: 0 };
  for (const { order, price, qty } of interests)
    if (price === UNLIMITED) unpriced[market.sideOf(order).name] += qty;
  return { ladder: ladderOf(interests), unpriced };
}

export function indicate(market: Market, halt: Halt): Indication {
  const { ladder, unpriced } = supplyAndDemand(market, halt);
  const anchor = market.tape.lastExecutionInMarketHours ?? market.security.previousClose;
  const { price, paired, imbalance, side } = findPrice(ladder, { pilot: market.pilot, anchor });
  const unfilledMarket = unpriced.buy > paired ? 'buy' : unpriced.sell > paired ? 'sell' : null;
  if (unfilledMarket !== null) {
    return {
      price,
      paired,
      imbalance: unpriced[unfilledMarket] - paired,
      side: unfilledMarket,
      unfilledMarket,
    };
  }
  return {
    price,
    paired,
    imbalance: paired > 0 ? imbalance : 0,
    side: paired > 0 ? side : null,
    unfilledMarket,
  };
}

/** Rule 4120(c)(7)(B): a market order would go unfilled, or the price is far from one just indicated. */
export function isUnsettled({ rulebook }: Market, halt: Halt, indication: Indication): boolean {
  const price = priceShown(indication);
  if (price === null) return indication.unfilledMarket !== null;
  return halt.indicated.some(
    (earlier) => earlier !== null && Math.abs(price - earlier) > marginOf(earlier, rulebook.unsettledPrice),
  );
}

/** The first moment after the present that is a whole number of intervals from `start`. */
export function nextInterval(
  { time, rulebook: { indicatorInterval } }: Market,
  start: MarketTime,
): MarketTime {
  return time + indicatorInterval - ((time - start) % indicatorInterval);
}

const indicationToSend = reusedWhileUnchanged((market) => indicate(market, market.halt as Halt));

export function sendHaltIndicator(market: Market, halt: Halt): void {
  const indication = indicationToSend(market);
  const { paired, imbalance, side } = indication;
  const price = priceShown(indication);
  halt.indicated = [...halt.indicated, price].slice(-market.rulebook.unsettledPrice.indicators);
  const closing = halt.phase === 'luld-close';
  market.out.emit({
    type: 'imbalance',
    kind: closing ? 'luld-close' : 'halt',
    paired,
    imbalance,
    side,
    price: formatOptionalPrice(price),
    ...(halt.collars && textsOf(halt.collars)),
    reason: closing
      ? 'luld-closing-indicator'
      : halt.cause === 'pause'
        ? 'pause-indicator'
        : 'halt-indicator',
  });
}
