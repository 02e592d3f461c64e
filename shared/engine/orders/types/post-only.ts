// Rules 4702(b)(4) and 4770(d)(4).
import { DOLLAR, scale } from '../../../market/price.ts';
import type { Order, Piece } from '../../book/order.ts';
import type { Sided } from '../../book/sided.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import type { Placement } from '../../state/shares.ts';
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { adjustInGroupThree, type Paragraph } from '../pricing/pilot-adjustments.ts';
import { rankAtMidpoint } from '../pricing/pilot-placements.ts';
import { followPortChoices, isFreeOfQuotes, type IsFree } from '../pricing/port-choices.ts';
import { priceToComply, rankAtQuote } from './price-to-comply.ts';
import { oneIncrementFrom, shortOfQuotes, showShortOfQuotes } from './price-to-display.ts';

const PARAGRAPH: Paragraph = {
  toLimit: 'post-only-to-limit',
  toCrossed: 'post-only-to-crossed',
  crossCleared: 'post-only-cross-cleared',
  impermissible: 'post-only-impermissible',
};

const isFree: IsFree = (price, view) => isFreeOfQuotes(price, view) && view.isAbove(Signal.shownOffer, price);

/** The worst price at which taking still pays, measured against the order's own limit. */
function breakEven({ limit, sign }: Order, { market }: Outlook): Sided {
  const { improvement, subDollarFeePercent } = market.rulebook.postOnly;
  if (Math.abs(limit) >= DOLLAR) return limit - improvement;
  return scale(limit, 1000, 1000 + sign * subDollarFeePercent * 10, 'down');
}

function slideFromQuotes(order: Order, view: Outlook, piece: Piece | null): Placement {
  if (order.attributes.attributable) return showShortOfQuotes(order, view, 'post-only-slid');
  if (view.market.pilot.tradeAt) return rankAtMidpoint(order, piece, view, 'post-only-midpoint');
  return rankAtQuote(view, 'post-only-slid');
}

export const postOnly: OrderTypeRules = {
  ...priceToComply,
  takeReason: 'post-only-takes',

  reach: (order, price, view) =>
    Math.min(order.attributes.attributable ? shortOfQuotes(price, view) : price, breakEven(order, view)),

  slide(order, price, view, piece) {
    const slid = isFreeOfQuotes(price, view) ? null : slideFromQuotes(order, view, piece);
    // It may lock a hidden order, but not a displayed one.
    if (view.isAbove(Signal.shownOffer, slid?.ranked ?? price)) return slid;
    return oneIncrementFrom(Signal.shownOffer, view, 'post-only-behind');
  },

  adjust(piece, view) {
    const { attributes, ceiling } = piece.order;
    if (!view.market.pilot.tradeAt || attributes.attributable) return followPortChoices(piece, view, isFree);
    return adjustInGroupThree(piece, view, PARAGRAPH, () => isFree(ceiling, view));
  },
};
