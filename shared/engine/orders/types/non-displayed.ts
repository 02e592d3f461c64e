// Rules 4702(b)(3) and 4770(d)(3). Hidden pegs and the hidden part of Reserve Size follow it too.
import type { Piece } from '../../book/order.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import type { Move, OrderTypeRules } from '../pricing/order-type.ts';
import { adjustInGroupThree, isStaleMidpoint, type Paragraph } from '../pricing/pilot-adjustments.ts';
import { rankInside } from '../pricing/pilot-placements.ts';
import { followPortChoices, isFreeOfQuotes } from '../pricing/port-choices.ts';
import { priceToComply } from './price-to-comply.ts';

const PARAGRAPH: Paragraph = {
  toLimit: 'hidden-to-limit',
  toCrossed: 'hidden-to-crossed',
  crossCleared: 'hidden-cross-cleared',
  impermissible: 'hidden-impermissible',
};

/** Rule 4703(d): on OUCH and FLITE a midpoint order is priced once. */
function keepMidpoint(piece: Piece, view: Outlook): Move {
  if (!view.isAbove(Signal.midpoint, piece.ranked - 1) || isStaleMidpoint(piece, view))
    return 'midpoint-moved';
  return view.market.pilot.tradeAt && !isFreeOfQuotes(piece.ranked, view) ? PARAGRAPH.impermissible : null;
}

export const nonDisplayed: OrderTypeRules = {
  ...priceToComply,
  shown: false,

  slide(order, price, view) {
    const { grid, tradeAt } = view.market.pilot;
    if (tradeAt) {
      const reason = order.attributes.display > 0 ? 'reserve-midpoint' : 'hidden-inside';
      return isFreeOfQuotes(price, view) ? null : rankInside(view, reason);
    }
    // It may lock a quote, but not cross it.
    if (view.isAbove(Signal.protectedOffer, price - 1)) return null;
    const obstacle = view.value(Signal.protectedOffer);
    return { ranked: grid.floor(obstacle), displayed: null, reason: 'hidden-slid', obstacle };
  },

  adjust(piece, view) {
    if (piece.order.pegged) return keepMidpoint(piece, view);
    if (!view.market.pilot.tradeAt) return followPortChoices(piece, view);
    return adjustInGroupThree(piece, view, PARAGRAPH, () => isFreeOfQuotes(piece.order.ceiling, view));
  },
};
