// Who takes part in a cross, and at what price.
import type { CrossKind, HeldFor } from '../../shared/market/events.ts';
import { tickAbove, tickBehind, type Interest } from '../engine/brute-force.ts';
import { isForClose, isForOpen, isMidpoint, isShown, type Order, type Place } from './book.ts';
import type { AuditedMarket } from './market.ts';
import { other } from './units.ts';

export interface Share extends Interest {
  order: Order;
  place?: Place;
  turn: number;
  /** The rules leave its price open, so it cannot claim a fill. */
  conditional: boolean;
  /** The rules do not say whether it ranks as displayed. */
  mixed: boolean;
}

const WAITING: Record<CrossKind, HeldFor[]> = {
  halt: ['halt-cross'],
  ipo: ['halt-cross'],
  open: ['opening-cross', 'market-hours'],
  close: ['closing-cross'],
  'luld-close': ['halt-cross', 'closing-cross'],
  'hybrid-close': ['halt-cross', 'closing-cross'],
};

/** Rule 4703(l): the price at which each hidden place counts, if a Post-Only Order locks or crosses it. */
export function locksOf(market: AuditedMarket): Map<Place, number> {
  const locks = new Map<Place, number>();
  if (!market.era.lockedOrdersStepBack) return locks;
  for (const sign of [1, -1] as const) {
    const postOnly = market.side(other(sign)).places.find(({ order }) => order.terms.type === 'post-only');
    for (const place of market.side(sign).places) {
      if (!postOnly || sign * (place.ranked - postOnly.ranked) < 0) break;
      if (!isShown(place)) locks.set(place, tickBehind(sign, postOnly.ranked, market.security.group));
    }
  }
  return locks;
}

/** Rule 4752(a)(10). */
function isLate(market: AuditedMarket, { held, enteredAt, terms }: Order): boolean {
  const { entry, lateLimit } = market.timetable.open;
  return held === 'market-hours' && enteredAt >= (terms.price === null ? entry : lateLimit);
}

export function sitsOut(market: AuditedMarket, order: Order): boolean {
  const { minQty, type, routable } = order.terms;
  if (minQty || type === 'supplemental' || (isMidpoint(order) && market.stopped)) return true;
  if (type === 'midpoint-peg-post-only') return market.era.midpointPostOnlySitsOut;
  return routable === true && isLate(market, order);
}

const lessAggressive = (sign: number, price: number | null, cap: number | null) =>
  price === null || cap === null ? price : sign * Math.min(sign * price, sign * cap);

/** Rule 4763(e): the lowest price of a short sale under the price test. Null for any other order. */
function permittedPrice(market: AuditedMarket, { terms }: Order): number | null {
  const bid = market.shortTest && terms.side === 'short' ? market.testBid : null;
  return bid === null ? null : tickAbove(bid, market.security.group);
}

function heldShare(market: AuditedMarket, order: Order) {
  const { terms, sign, held } = order;
  const { auction, era, security } = market;
  const offsets = terms.type.startsWith('imbalance-only') || isLate(market, order);
  // Rules 4702(b)(10) and (13), and 4754(b)(6)(F)(iii).
  const follows = auction?.limits
    ? tickBehind(sign, auction.reference, security.group)
    : market.side(sign).quote(market.band(sign));
  return {
    qty: order.open,
    price: lessAggressive(sign, order.heldAt, offsets ? follows : order.cap),
    offsets,
    forCross: !offsets && (isForOpen(order) || isForClose(order) || held === 'market-hours'),
    hidden:
      held === 'halt-cross' ? !(era.displayedFirst && terms.tif === 'ioc') : terms.type === 'non-displayed',
    mixed: terms.display !== undefined,
    turn: order.stamp,
  };
}

/** Eligible Interest, in order of time. */
export function interestIn(market: AuditedMarket, kind: CrossKind): Share[] {
  const locks = market.stopped ? market.locks : locksOf(market);
  const shares: Omit<Share, 'id'>[] = [];
  for (const order of market.orders.values()) {
    if (sitsOut(market, order)) continue;
    const { sign } = order;
    const permitted = permittedPrice(market, order);
    for (const place of order.places) {
      const { qty, ranked, turn } = place;
      const deemed = locks.get(place);
      const price = lessAggressive(
        sign,
        deemed ?? ranked,
        (place.shownAboveBid && isShown(place)) || ranked > market.testBid! ? null : permitted,
      );
      const lockedAt = deemed === undefined ? undefined : ranked;
      const conditional = price !== (deemed ?? ranked);
      shares.push({
        order,
        place,
        sign,
        qty,
        price,
        lockedAt,
        hidden: !isShown(place),
        shownAt: place.displayed ?? undefined,
        turn,
        conditional,
        mixed: false,
      });
    }
    if (!order.held || !WAITING[kind].includes(order.held)) continue;
    const share = heldShare(market, order);
    const price = share.price === null ? permitted : lessAggressive(sign, share.price, permitted);
    shares.push({ order, sign, ...share, price, conditional: market.slack > 0 && order.cap !== null });
  }
  return shares.sort((a, b) => a.turn - b.turn).map((share, index) => ({ ...share, id: String(index) }));
}
