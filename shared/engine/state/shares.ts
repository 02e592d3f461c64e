// Every change to an order's shares goes through here, so that the book, the auction's depth, the saved state and
// the events cannot drift apart.
import type { RequestCommand } from '../../market/commands.ts';
import type { HeldFor, OrderStatus, Removal } from '../../market/events.ts';
import type { CancelReason, OrderReason } from '../../market/reasons/index.ts';
import type { HalfBook } from '../book/half-book.ts';
import { Piece, type Order } from '../book/order.ts';
import { optionalTextOf, type Sided } from '../book/sided.ts';
import { locksOf, priceInCross } from './locks.ts';
import type { Market } from './market.ts';

export interface Placement {
  ranked: Sided;
  displayed: Sided | null;
  reason: OrderReason;
  /** The quote that it was slid away from. */
  obstacle: Sided | null;
}

function bookOf(market: Market, order: Order): HalfBook {
  const side = market.sideOf(order);
  return order.type === 'supplemental' ? side.supplemental : side.book;
}

function countInAuction(market: Market, piece: Piece, change: number): void {
  const { order } = piece;
  if (market.depth !== null && order.type !== 'supplemental')
    market.depth.add(order.sign, priceInCross(market, piece, locksOf(market)), change);
}

export function shelve(market: Market, piece: Piece): void {
  bookOf(market, piece.order).add(piece);
  countInAuction(market, piece, piece.qty);
}

function unshelve(market: Market, piece: Piece, qty: number): void {
  bookOf(market, piece.order).reduce(piece, qty);
  countInAuction(market, piece, -qty);
}

function place(market: Market, piece: Piece): void {
  const { order, displayed } = piece;
  if (order.sign === -1 && displayed !== null) order.shownAtBid = -displayed <= market.buy.national;
  shelve(market, piece);
  market.orders.touch(order);
}

/** Puts open shares on the book. `reserveLeft` marks a replenishment. */
export function post(
  market: Market,
  order: Order,
  part: number,
  qty: number,
  at: Placement,
  reserveLeft?: number,
): void {
  const ref = ++market.lastRef;
  const piece = new Piece(order, part, order.keptStamps?.shift() || ref, qty, at.ranked, at.displayed);
  order.attach(piece);
  place(market, piece);
  market.out.posted(piece, at.reason, reserveLeft);
}

/** Reprices a piece, which gets a new timestamp. */
export function move(market: Market, piece: Piece, to: Placement): void {
  const { qty, ref } = piece;
  unshelve(market, piece, qty);
  piece.qty = qty;
  piece.ranked = to.ranked;
  piece.displayed = to.displayed;
  piece.ref = ++market.lastRef;
  place(market, piece);
  market.out.repriced(piece, to.reason, ref);
}

/** Takes shares off the book. They stay open. */
export function lift(market: Market, piece: Piece, qty: number): void {
  const { order } = piece;
  unshelve(market, piece, qty);
  if (piece.qty === 0) order.detach(piece);
  if (order.watches !== null) market.watch.wake(order);
}

function removalOf({ ref, displayed }: Piece, qty: number): Removal {
  return { ref, qty, shown: displayed !== null };
}

/** Takes shares off the book from the reserve first, then from the newest displayed piece. */
function liftNewest(market: Market, order: Order, qty: number): Removal[] {
  const { firstPiece } = order;
  if (firstPiece === null) return [];
  if (firstPiece.sibling === null) {
    lift(market, firstPiece, qty);
    return [removalOf(firstPiece, qty)];
  }
  const from: Removal[] = [];
  let left = qty;
  for (const piece of order.pieces.reverse()) {
    const taken = Math.min(left, piece.qty);
    if (taken === 0) break;
    lift(market, piece, taken);
    from.push(removalOf(piece, taken));
    left -= taken;
  }
  return from;
}

function removeFromHeld(market: Market, order: Order, until: HeldFor): void {
  market.held[until].delete(order);
  if (until === 'extended-close') market.sideOf(order).extendedClose.delete(order);
  order.held = null;
}

function close(market: Market, order: Order, qty: number, status: Exclude<OrderStatus, 'open'>): void {
  if (market.depth !== null && order.held === 'halt-cross') market.depth.add(order.sign, order.ceiling, -qty);
  order.open -= qty;
  if (order.open > 0) return market.orders.touch(order);
  if (order.held !== null) removeFromHeld(market, order, order.held);
  market.expiries.forget(order);
  market.orders.set(order.port.firm, order.id, status);
}

function shrink(market: Market, piece: Piece, qty: number): void {
  if (piece.order.reserve !== null) market.depleted.add(piece.order);
  lift(market, piece, qty);
}

/** `piece` is null for shares that are not on the book. */
export function fill(market: Market, order: Order, piece: Piece | null, qty: number): void {
  if (piece !== null) shrink(market, piece, qty);
  order.filled += qty;
  close(market, order, qty, 'filled');
}

/** Removes open shares and says nothing: the caller's own event carries the result. */
export function withdraw(
  market: Market,
  order: Order,
  qty: number,
  status: 'cancelled' | 'replaced',
): Removal[] {
  const from = liftNewest(market, order, qty);
  close(market, order, qty, status);
  return from;
}

export function cancel(
  market: Market,
  order: Order,
  reason: CancelReason,
  qty = order.open,
  request?: RequestCommand,
): void {
  market.out.cancelled(order, qty, withdraw(market, order, qty, 'cancelled'), reason, request);
}

/** Self-match prevention takes shares of one piece, or of an order that is not on the book. */
export function decrement(market: Market, order: Order, piece: Piece | null, qty: number): void {
  order.decremented += qty;
  const from = piece === null ? [] : [removalOf(piece, qty)];
  if (piece !== null) shrink(market, piece, qty);
  close(market, order, qty, 'cancelled');
  market.out.cancelled(order, qty, from, 'self-match');
}

export function addToHeld(market: Market, order: Order, until: HeldFor): void {
  order.held = until;
  market.held[until].add(order);
  if (until === 'halt-cross') market.depth?.add(order.sign, order.ceiling, order.open);
  if (until === 'extended-close') market.sideOf(order).extendedClose.add(order);
}

/** An order waits for these at its price in the cross, which may be short of its limit. */
const CAPPED_WAITS: readonly HeldFor[] = ['halt-cross', 'opening-cross', 'closing-cross'];

/** Keeps an order open but off the book. */
export function hold(market: Market, order: Order, until: HeldFor, reason: OrderReason): void {
  order.stamp = order.priority;
  const from = liftNewest(market, order, order.open);
  if (order.held !== null) removeFromHeld(market, order, order.held);
  addToHeld(market, order, until);
  market.orders.touch(order);
  market.out.emit({
    type: 'held',
    id: order.id,
    firm: order.port.firm,
    side: market.sideOf(order).name,
    qty: order.open,
    price: optionalTextOf(CAPPED_WAITS.includes(until) ? order.ceiling : order.limit),
    until,
    from,
    reason,
  });
}

/** Ends the wait of an order that is about to enter the book. */
export function unhold(market: Market, order: Order): void {
  if (order.held !== null) removeFromHeld(market, order, order.held);
  market.orders.touch(order);
}
