// Release 34-79616: the only adjustments that an OUCH or FLITE order gets in Test Group Three.
import type { CancelReason, OrderReason } from '../../../market/reasons/index.ts';
import type { Piece } from '../../book/order.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import { capped } from './caps.ts';
import type { Move } from './order-type.ts';

/** An order type's paragraph of Rule 4770(d), as the reasons that cite it. */
export interface Paragraph {
  toLimit: OrderReason;
  toCrossed: OrderReason;
  crossCleared: CancelReason;
  impermissible: CancelReason;
}

/** Whether the Plan's trading increment forbids a piece's price: it is off the grid and no longer the midpoint. */
export function isStaleMidpoint({ ranked }: Piece, view: Outlook): boolean {
  const { pilot } = view.market;
  return pilot.tradingIncrement && !pilot.grid.allows(ranked) && view.value(Signal.midpoint) !== ranked;
}

/** `limitIsFree` says that the order's limit would lock nothing now. */
export function adjustInGroupThree(
  piece: Piece,
  view: Outlook,
  paragraph: Paragraph,
  limitIsFree: () => boolean,
): Move {
  const { order, ranked, displayed } = piece;
  const { obstacle, ceiling } = order;
  const allowed = (price: number): boolean => capped(order, price, view) === price;

  if (obstacle === ceiling) {
    // Footnotes 10, 13 and 17: whatever the port's setting.
    if (limitIsFree() && allowed(ceiling)) {
      return {
        ranked: ceiling,
        displayed: displayed === null ? null : ceiling,
        reason: paragraph.toLimit,
        obstacle: null,
      };
    }
  } else if (obstacle !== null && view.isAbove(Signal.protectedOffer, obstacle)) {
    if (order.port.afterCross === 'cancel') return paragraph.crossCleared;
    const crossed = view.market.pilot.grid.floor(obstacle);
    if (crossed > ranked && allowed(crossed)) {
      return { ranked: crossed, displayed, reason: paragraph.toCrossed, obstacle: null };
    }
  }

  // Footnote 15.
  if (obstacle !== null && displayed === null && view.isAbove(Signal.midpoint, ranked)) {
    const midpoint = view.value(Signal.midpoint);
    if (midpoint <= obstacle && view.isAbove(Signal.protectedOffer, midpoint) && allowed(midpoint)) {
      return { ranked: midpoint, displayed, reason: 'hidden-to-midpoint', obstacle };
    }
  }

  if (displayed === ranked) return null;
  const permissible = view.isAbove(Signal.protectedOffer, ranked) && !isStaleMidpoint(piece, view);
  return permissible ? null : paragraph.impermissible;
}
