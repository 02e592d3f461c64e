import type { Piece } from '../../book/order.ts';
import type { Sided } from '../../book/sided.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import { capped } from './caps.ts';
import type { Move } from './order-type.ts';

/** Whether an order could be shown at `price` without locking anything. */
export type IsFree = (price: Sided, view: Outlook) => boolean;

export const isFreeOfQuotes: IsFree = (price, view) => view.isAbove(Signal.protectedOffer, price);

/** Rule 4702(b): what an OUCH or FLITE order does after entry, where Rule 4770(d) does not say otherwise. */
export function followPortChoices(piece: Piece, view: Outlook, isFree: IsFree = isFreeOfQuotes): Move {
  const { order, ranked, displayed } = piece;
  const { obstacle, ceiling, port } = order;
  if (displayed !== ranked && !view.isAbove(Signal.protectedOffer, ranked - 1)) return 'crossed-by-quote';
  if (obstacle === null) return null;
  if (obstacle !== ceiling)
    return port.afterCross === 'cancel' && isFree(obstacle, view) ? 'cross-cleared' : null;
  if (port.afterLock === 'stay' || !isFree(ceiling, view)) return null;
  if (port.afterLock === 'cancel') return 'lock-cleared';
  if (capped(order, ceiling, view) !== ceiling) return null;
  return { ranked: ceiling, displayed: ceiling, reason: 'limit-reached', obstacle: null };
}
