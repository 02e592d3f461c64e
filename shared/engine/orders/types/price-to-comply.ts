// Rules 4702(b)(1) and 4770(d)(2).
import type { OrderReason } from '../../../market/reasons/index.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import type { Placement } from '../../state/shares.ts';
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { limitOrPeg, limitOrPegReason } from '../pricing/pegging.ts';
import { adjustInGroupThree, type Paragraph } from '../pricing/pilot-adjustments.ts';
import { rankAtMidpoint } from '../pricing/pilot-placements.ts';
import { followPortChoices, isFreeOfQuotes } from '../pricing/port-choices.ts';

const PARAGRAPH: Paragraph = {
  toLimit: 'comply-to-limit',
  toCrossed: 'comply-to-crossed',
  crossCleared: 'comply-cross-cleared',
  impermissible: 'comply-impermissible',
};

/** Ranked at the protected quote, and shown one increment away. */
export function rankAtQuote(view: Outlook, reason: OrderReason): Placement {
  const obstacle = view.value(Signal.protectedOffer);
  const { grid } = view.market.pilot;
  return { ranked: grid.floor(obstacle), displayed: grid.below(obstacle), reason, obstacle };
}

export const priceToComply: OrderTypeRules = {
  shown: true,
  wanted: limitOrPeg,
  wantedReason: limitOrPegReason,
  reach: (_order, price) => price,
  takeReason: 'matched',

  slide(order, price, view, piece) {
    if (isFreeOfQuotes(price, view)) return null;
    if (!view.market.pilot.tradeAt) return rankAtQuote(view, 'comply-slid');
    return rankAtMidpoint(
      order,
      piece,
      view,
      order.attributes.display > 0 ? 'reserve-midpoint' : 'comply-midpoint',
    );
  },

  adjust(piece, view) {
    if (!view.market.pilot.tradeAt) return followPortChoices(piece, view);
    return adjustInGroupThree(piece, view, PARAGRAPH, () => isFreeOfQuotes(piece.order.ceiling, view));
  },
};
