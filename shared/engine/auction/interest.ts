// The orders that take part in each kind of cross, and the prices at which they do.
import type { CrossKind, HeldFor } from '../../market/events.ts';
import type { Price } from '../../market/price.ts';
import { noShares, type Ladder, type Rung, type Shares } from '../book/ladder.ts';
import type { Order } from '../book/order.ts';
import { ABSENT, UNLIMITED, type Sided } from '../book/sided.ts';
import { isUnderPriceTest, permittedPrice } from '../orders/pricing/caps.ts';
import type { Market } from '../state/market.ts';
import type { Party } from '../state/output.ts';
import type { MarketSide } from '../state/side.ts';

export interface Interest extends Party {
  price: Sided;
  qty: number;
  role: keyof Shares;
  /** At the cross price it goes ahead of hidden shares. */
  shown: boolean;
  ref: number;
}

const HELD_FOR: Record<CrossKind, HeldFor[]> = {
  halt: ['halt-cross'],
  open: ['opening-cross', 'market-hours'],
  close: ['closing-cross'],
  'luld-close': ['halt-cross', 'closing-cross'],
};

/** Supplemental Orders and orders with a Minimum Quantity are never in a cross. */
export function joinsCrosses({ type, attributes }: Order): boolean {
  return type !== 'supplemental' && attributes.minQty === 0;
}

export function hasCrossOrders(market: Market, kind: CrossKind): boolean {
  for (const until of HELD_FOR[kind])
    for (const order of market.held[until]) if (joinsCrosses(order)) return true;
  return false;
}

function heldInterest(market: Market, side: MarketSide, order: Order): Interest {
  const { halt } = market;
  const offsets = order.late || order.type === 'imbalance-only-open' || order.type === 'imbalance-only-close';
  let price = order.held === 'halt-cross' ? order.ceiling : order.limit;
  // An imbalance-only order is never priced beyond the exchange's own quote.
  const quote = halt?.quote[side.name] ?? side.book.quote;
  if (offsets && quote !== ABSENT) price = Math.min(price, quote);
  if (isUnderPriceTest(market, order)) {
    price = Math.min(price, permittedPrice(market, -(halt?.bid ?? market.buy.national)));
  }
  const shown = order.held !== 'halt-cross' && order.type !== 'non-displayed';
  return {
    order,
    piece: null,
    price,
    qty: order.open,
    role: offsets ? 'offset' : 'cross',
    shown,
    ref: order.stamp,
  };
}

/** That which would trade at `price`, or without one all. */
export function interestIn(
  market: Market,
  kind: CrossKind,
  side: MarketSide,
  price: Sided = ABSENT,
): Interest[] {
  const role = kind === 'open' || kind === 'close' ? 'book' : 'cross';
  const resting = side.book.above(price - 1).map((piece): Interest => {
    const { order, ranked, displayed, qty, ref } = piece;
    return { order, piece, price: ranked, qty, role, shown: displayed === ranked, ref };
  });
  const held = HELD_FOR[kind]
    .flatMap((until) => [...market.held[until]])
    .filter((order) => order.sign === side.sign)
    .map((order) => heldInterest(market, side, order));
  return [...resting, ...held].filter((interest) => interest.price >= price && joinsCrosses(interest.order));
}

export function allInterestIn(market: Market, kind: CrossKind): Interest[] {
  return market.sides.flatMap((side) => interestIn(market, kind, side));
}

export function ladderOf(interests: readonly Interest[]): Ladder {
  const ladder: Ladder = { rungs: [], buy: noShares(), sell: noShares() };
  const rungs = new Map<Price, Rung>();
  for (const { order, price: limit, qty, role } of interests) {
    const side = order.sign === 1 ? 'buy' : 'sell';
    const price = Math.abs(limit);
    if (limit !== UNLIMITED && !rungs.has(price))
      rungs.set(price, { price, buy: noShares(), sell: noShares() });
    (rungs.get(price) ?? ladder)[side][role] += qty;
  }
  ladder.rungs = [...rungs.values()].sort((a, b) => a.price - b.price);
  return ladder;
}
