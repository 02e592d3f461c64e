import type { Order } from '../book/order.ts';
import type { Market } from '../state/market.ts';
import { Signal } from '../state/outlook.ts';
import { cancel, move } from '../state/shares.ts';
import { notePricing } from './entry.ts';
import { rulesOfPiece } from './follow.ts';
import { isAt, isPostable, placementOf } from './placement.ts';
import { capped } from './pricing/caps.ts';
import { reprice, wakeAll } from './repricing.ts';

/** Slides and caps an order as on entry, from where it rests. It can only step back. */
function priceAsOnEntry(market: Market, order: Order): void {
  const view = market.outlookOf(order);
  const heldByBand = order.heldByBand && !order.unpriced;
  for (let piece = order.firstPiece; piece !== null; piece = piece.sibling) {
    const wanted = order.unpriced || !market.isManaged(order.port) ? order.ceiling : piece.ranked;
    const price = capped(order, wanted, view, piece.displayed === piece.ranked ? piece.displayed : null);
    const to = placementOf(rulesOfPiece(piece), order, wanted, price, view, piece);
    if (!isPostable(order, to)) return cancel(market, order, 'no-permissible-price');
    if (piece === order.firstPiece) notePricing(order, wanted, price, to, view);
    if (!isAt(piece, to)) move(market, piece, to);
  }
  order.heldByBand ||= heldByBand;
  market.orders.touch(order);
}

function locksAnotherVenue(market: Market, order: Order): boolean {
  const { pieces, port } = order;
  const view = market.outlookOf(order);
  // An OUCH or FLITE order that a band has moved through is cancelled instead.
  if (!market.isManaged(port) && pieces.some(({ ranked }) => ranked > view.side.band)) return false;
  const offer = view.peek(Signal.protectedOffer);
  return pieces.some(({ displayed }) => displayed !== null && displayed >= offer);
}

/**
 * When protected quotes and Price Bands come into force, at the open or after a halt: orders taken at their own
 * prices are priced now, and no displayed order is left locking or crossing another venue.
 */
export function restate(market: Market): void {
  const orders = market.restingOrders((order) => order.unpriced || locksAnotherVenue(market, order));
  for (const order of orders) priceAsOnEntry(market, order);
  wakeAll(market);
  reprice(market);
}
