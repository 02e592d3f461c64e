// Rule 4702(b)(2). Rule 4770(d) has no paragraph for it, so it is the same in every group.
import type { OrderReason } from '../../../market/reasons/index.ts';
import type { Order } from '../../book/order.ts';
import type { Sided } from '../../book/sided.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import type { Placement } from '../../state/shares.ts';
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { joinLock } from '../pricing/pilot-placements.ts';
import { followPortChoices, isFreeOfQuotes } from '../pricing/port-choices.ts';
import { priceToComply } from './price-to-comply.ts';

/** Ranked and shown one increment from the signal. */
export function oneIncrementFrom(signal: Signal, view: Outlook, reason: OrderReason): Placement {
  const obstacle = view.value(signal);
  const price = view.market.pilot.grid.below(obstacle);
  return { ranked: price, displayed: price, reason, obstacle };
}

/** `price`, or one increment from a protected quote that it would lock or cross. */
export function shortOfQuotes(price: Sided, view: Outlook): Sided {
  return isFreeOfQuotes(price, view)
    ? price
    : view.market.pilot.grid.below(view.value(Signal.protectedOffer));
}

export function showShortOfQuotes(order: Order, view: Outlook, reason: OrderReason): Placement {
  return joinLock(order, view) ?? oneIncrementFrom(Signal.protectedOffer, view, reason);
}

export const priceToDisplay: OrderTypeRules = {
  ...priceToComply,
  reach: (_order, price, view) => shortOfQuotes(price, view),
  slide: (order, price, view) =>
    isFreeOfQuotes(price, view) ? null : showShortOfQuotes(order, view, 'display-slid'),
  adjust: (piece, view) => followPortChoices(piece, view),
};
