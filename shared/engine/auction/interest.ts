// The orders that take part in each kind of cross, and the prices at which they do.
import { HELD_FOR_CROSS, type CrossKind } from '../../market/events.ts';
import type { Price } from '../../market/price.ts';
import { noShares, type Ladder, type Rung, type Shares } from '../book/ladder.ts';
import type { Order } from '../book/order.ts';
import { ABSENT, UNLIMITED, type Sided } from '../book/sided.ts';
import { isUnderPriceTest, permittedPrice } from '../orders/pricing/caps.ts';
import { isImbalanceOnly } from '../orders/timetable.ts';
import { closingLimitsOf } from '../state/halt.ts';
import { locksOf, priceInCross } from '../state/locks.ts';
import type { Market } from '../state/market.ts';
import type { Party } from '../state/output.ts';
import type { MarketSide } from '../state/side.ts';
import type { PriceSearch } from './price.ts';

export interface Interest extends Party {
  price: Sided;
  qty: number;
  role: keyof Shares;
  /** It ranks as a displayed order. */
  shown: boolean;
  ref: number;
}

/** Supplemental Orders, orders with a Minimum Quantity, and routable ones that are late for the open sit out. */
export function joinsCrosses({ rulebook }: Market, { type, attributes, late }: Order): boolean {
  if (type === 'midpoint-peg-post-only' && !rulebook.midpointPostOnlyCrosses) return false;
  return type !== 'supplemental' && attributes.minQty === 0 && !(late && attributes.routable);
}

export function hasCrossOrders(market: Market, kind: CrossKind): boolean {
  for (const until of HELD_FOR_CROSS[kind])
    for (const order of market.held[until]) if (joinsCrosses(market, order)) return true;
  return false;
}

/** How far an imbalance-only order may go: to the exchange's own quote, or Rule 4754(b)(6)(F)(iii)'s price. */
function offsetLimit({ halt, pilot }: Market, side: MarketSide): Sided {
  const limits = closingLimitsOf(halt);
  if (limits !== null) return pilot.grid.below(side.sign * limits.reference);
  const quote = halt?.quote[side.name] ?? side.book.quote;
  return quote === ABSENT ? UNLIMITED : quote;
}

function heldInterest(market: Market, side: MarketSide, order: Order): Interest {
  const { halt, rulebook } = market;
  const offsets = order.late || isImbalanceOnly(order);
  let price = offsets ? Math.min(order.ceiling, offsetLimit(market, side)) : order.ceiling;
  if (isUnderPriceTest(market, order)) {
    price = Math.min(price, permittedPrice(market, -(halt?.bid ?? market.buy.national)));
  }
  const shown =
    order.held === 'halt-cross'
      ? order.tif === 'ioc' && rulebook.priority.iocAsDisplayed
      : order.type !== 'non-displayed';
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

/** Rule 4752(d)(3)(C): the reserve of an order that waits for Market Hours ranks as hidden. */
function withReserveApart(whole: Interest): Interest[] {
  const { held, attributes, reserveStamp } = whole.order;
  const { display } = attributes;
  if (held !== 'market-hours' || display === 0 || whole.qty <= display) return [whole];
  const reserve = { ...whole, qty: whole.qty - display, shown: false, ref: reserveStamp || whole.ref };
  return [{ ...whole, qty: display }, reserve];
}

/** That which would trade at `price`, or without one all. */
export function interestIn(
  market: Market,
  kind: CrossKind,
  side: MarketSide,
  price: Sided = ABSENT,
): Interest[] {
  const role = kind === 'open' || kind === 'close' ? 'book' : 'cross';
  const locks = locksOf(market);
  const resting = side.book.above(price - 1).map((piece): Interest => {
    const { order, ranked, displayed, qty, ref } = piece;
    return {
      order,
      piece,
      price: priceInCross(market, piece, locks),
      qty,
      role,
      shown: displayed === ranked,
      ref,
    };
  });
  const held = HELD_FOR_CROSS[kind]
    .flatMap((until) => [...market.held[until]])
    .filter((order) => order.sign === side.sign)
    .flatMap((order) => withReserveApart(heldInterest(market, side, order)));
  return [...resting, ...held].filter(
    (interest) => interest.price >= price && joinsCrosses(market, interest.order),
  );
}

export function allInterestIn(market: Market, kind: CrossKind): Interest[] {
  return market.sides.flatMap((side) => interestIn(market, kind, side));
}

/** An order ranked at a midpoint counts at the increment short of it, unless the cross may be at an anchor in between. */
function tradableLimit({ order, price }: Interest, { pilot, anchor }: PriceSearch): Sided {
  if (price === UNLIMITED) return price;
  const [floor, between] = [pilot.grid.floor(price), order.sign * Math.round(anchor)];
  return !pilot.testGroup && floor < between && between <= price ? price : floor;
}

export function ladderOf(interests: readonly Interest[], search: PriceSearch): Ladder {
  const ladder: Ladder = { rungs: [], buy: noShares(), sell: noShares() };
  const rungs = new Map<Price, Rung>();
  for (const interest of interests) {
    const { order, qty, role } = interest;
    const limit = tradableLimit(interest, search);
    const side = order.sign === 1 ? 'buy' : 'sell';
    const price = Math.abs(limit);
    // A buy behind the lowest price of all can trade at none.
    if (price === 0) continue;
    if (limit !== UNLIMITED && !rungs.has(price))
      rungs.set(price, { price, buy: noShares(), sell: noShares() });
    (rungs.get(price) ?? ladder)[side][role] += qty;
  }
  ladder.rungs = [...rungs.values()].sort((a, b) => a.price - b.price);
  return ladder;
}
