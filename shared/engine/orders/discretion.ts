// Rule 4703(g). The range has no standing in the queue: the order takes what appears within it.
import type { Order, Piece } from '../book/order.ts';
import type { Sided } from '../book/sided.ts';
import { Signal, type Outlook } from '../state/outlook.ts';
import { capped } from './pricing/caps.ts';
import type { Taker } from './sweep.ts';

export function discretionaryReach(order: Order, view: Outlook): Sided {
  return capped(order, order.limit + order.attributes.discretion, view);
}

/** The taker that a resting order becomes while anything is ranked within its range. Reserve goes first. */
export function discretionaryTaker(order: Order, view: Outlook): Taker | null {
  if (order.attributes.discretion === 0) return null;
  const reach = discretionaryReach(order, view);
  if (view.isAbove(Signal.rankedOffer, reach)) return null;
  // What it could reach only by trading through does not count, or every event would wake it.
  const through = view.isAbove(Signal.rankedOffer, view.value(Signal.protectedOffer));
  if (through && !view.isAbove(Signal.bid, view.value(Signal.offer))) return null;
  const piece = order.pieces.at(-1) as Piece;
  return {
    order,
    piece,
    price: order.limit,
    reach,
    reason: 'discretion',
    iso: false,
    spared: 0,
    since: view.market.lastRef,
  };
}
