// Rule 4703(d).
import { marginOf } from '../../../market/price.ts';
import type { OrderReason } from '../../../market/reasons/index.ts';
import type { Order } from '../../book/order.ts';
import { ABSENT, UNLIMITED, type Sided } from '../../book/sided.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import type { Wanted } from './order-type.ts';

export function isHidden({ type, attributes: { peg, offset }, port }: Order): boolean {
  if (peg === null) return type === 'non-displayed' || type === 'supplemental';
  if (type === 'non-displayed' || peg === 'midpoint') return true;
  return peg === 'primary' && offset !== null && offset !== 0 && !port.marketMaker;
}

export function midpointPrice(order: Order, view: Outlook): Wanted {
  const price = view.cap(Signal.midpoint, order.limit);
  if (price !== ABSENT) return price;
  return view.market.crossed ? 'crossed-market' : 'no-reference-price';
}

/** A signal plus an offset, held to the order's limit and rounded to the passive side. */
export function offsetFrom(signal: Signal, offset: number, order: Order, view: Outlook): Sided {
  const beyondLimit = order.limit !== UNLIMITED && view.isAbove(signal, order.limit - offset - 1);
  return beyondLimit ? order.limit : view.market.pilot.grid.floor(view.value(signal) + offset);
}

/** The order's limit, or its pegged price if it has a peg. */
export function limitOrPeg(order: Order, view: Outlook): Wanted {
  const { peg, offset } = order.attributes;
  if (peg === null) return order.limit;
  if (peg === 'midpoint') return midpointPrice(order, view);

  // A displayed peg must not follow a quote that it sets itself.
  const hidden = isHidden(order);
  const signal =
    peg === 'primary' ? (hidden ? Signal.bid : Signal.awayBid) : hidden ? Signal.offer : Signal.unpeggedOffer;
  if (view.isAbove(signal, ABSENT) && !view.isAbove(signal, UNLIMITED - 1)) {
    return offsetFrom(signal, offset ?? 0, order, view);
  }
  return hidden && order.limit !== UNLIMITED ? order.limit : 'no-reference-price';
}

export function limitOrPegReason(order: Order, view: Outlook): OrderReason {
  const { peg } = order.attributes;
  if (peg === null) return 'at-limit';
  if (peg === 'midpoint') return view.market.pilot.testGroup ? 'pilot-midpoint-peg' : 'midpoint-peg';
  return peg === 'primary' ? 'primary-peg' : 'market-peg';
}

/** How far a market order, or a primary or market peg, may take. It is fixed by the NBBO on arrival. */
export function collarOnArrival(order: Order, view: Outlook): Sided {
  const { peg } = order.attributes;
  if (peg === null ? order.limit !== UNLIMITED : peg === 'midpoint') return UNLIMITED;
  const offer = view.peek(Signal.offer);
  if (offer === UNLIMITED) return UNLIMITED;
  return Math.min(UNLIMITED, offer + marginOf(Math.abs(offer), view.market.rulebook.marketCollar));
}
