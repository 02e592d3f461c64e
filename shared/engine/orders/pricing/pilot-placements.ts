// Where Test Group Three puts an order that would lock or cross a protected quote, so that it is never ranked
// at a price at which Trade-at would keep it from trading.
import type { OrderReason } from '../../../market/reasons/index.ts';
import type { Order, Piece } from '../../book/order.ts';
import { midpointOf } from '../../book/sided.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import type { Placement } from '../../state/shares.ts';

/** Release 34-78837, footnote 34: a new displayed order joins a locked market that the exchange is already part of. */
export function joinLock(order: Order, view: Outlook): Placement | null {
  if (!view.market.pilot.tradeAt || order.firstPiece !== null) return null;
  const obstacle = view.value(Signal.protectedOffer);
  if (view.value(Signal.bid) !== obstacle || view.side.book.quote !== obstacle) return null;
  // At its limit it would never move again, and so never take the hidden order that Trade-at keeps from it now.
  if (order.type !== 'post-only' && view.peek(Signal.rankedOffer) <= obstacle) return null;
  return { ranked: obstacle, displayed: obstacle, reason: 'joins-lock', obstacle };
}

/** Rules 4770(d)(2) and (d)(4): shown one increment from the quote, and ranked at the midpoint. */
export function rankAtMidpoint(
  order: Order,
  piece: Piece | null,
  view: Outlook,
  reason: OrderReason,
): Placement {
  const obstacle = view.value(Signal.protectedOffer);
  const displayed = view.market.pilot.grid.below(obstacle);
  const shownNow = piece?.displayed ?? null;
  // A piece that is leaving the locking price does not count as part of the lock.
  const bid = view.value(shownNow !== null && shownNow >= obstacle ? Signal.awayBid : Signal.bid);

  if (bid >= obstacle)
    return joinLock(order, view) ?? { ranked: displayed, displayed, reason: 'display-off-lock', obstacle };

  // The midpoint is that of the NBBO once this order is shown. An odd lot sets no quote.
  const setsBid =
    shownNow !== displayed &&
    (piece?.qty ?? order.open) + view.side.book.shownAt(displayed) >= view.market.roundLot;
  const midpoint = midpointOf(setsBid ? Math.max(bid, displayed) : bid, view.value(Signal.offer));
  return { ranked: Math.max(displayed, midpoint), displayed, reason, obstacle };
}

/** Rule 4770(d)(3): one increment from the NBBO or at its midpoint, whichever is more aggressive. */
export function rankInside(view: Outlook, reason: OrderReason): Placement {
  const obstacle = view.value(Signal.protectedOffer);
  const offer = view.value(Signal.offer);
  const oneAway = view.market.pilot.grid.below(offer);
  // Footnote 34 again.
  if (view.isAbove(Signal.bid, offer - 1))
    return { ranked: oneAway, displayed: null, reason: 'locked-market', obstacle };
  const ranked = view.isAbove(Signal.midpoint, oneAway) ? view.value(Signal.midpoint) : oneAway;
  return { ranked, displayed: null, reason, obstacle };
}
