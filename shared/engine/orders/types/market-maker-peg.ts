// Rules 4702(b)(7) and 4770(d)(7).
import { DOLLAR, scale } from '../../../market/price.ts';
import type { QuotingPercentages } from '../../../rulebook/types.ts';
import type { Order } from '../../book/order.ts';
import type { Sided } from '../../book/sided.ts';
import { isNearClose, isNearOpen } from '../../luld/bands.ts';
import type { Market } from '../../state/market.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { offsetFrom } from '../pricing/pegging.ts';
import { priceToDisplay } from './price-to-display.ts';

const REFERENCE = Signal.marketMakerReference;
/** An order that the Reference Price comes this near is moved away again. */
const TOO_NEAR_PERCENT = 4;

/** Rule 4613(a)(2). */
function percentages(market: Market): QuotingPercentages {
  const { tier, previousClose } = market.security;
  const table = market.rulebook.marketMakerPercent;
  if (tier === 2) return previousClose < DOLLAR ? table.tier2UnderADollar : table.tier2;
  return isNearOpen(market) || isNearClose(market) ? table.tier1NearOpenOrClose : table.tier1;
}

/** Rounded toward the Reference Price, so that the quote complies. */
function designatedPrice({ sign }: Order, view: Outlook): Sided {
  const { designated } = percentages(view.market);
  return view.market.pilot.grid.ceil(scale(view.value(REFERENCE), 100 - sign * designated, 100, 'up'));
}

function reachesDefinedLimit({ sign }: Order, price: Sided, view: Outlook): boolean {
  const { definedLimit } = percentages(view.market);
  return view.isAbove(REFERENCE, scale(price, 100, 100 - sign * definedLimit, 'up') - 1);
}

/** Whether `price` is an increment or more beyond 4% from the Reference Price, rounded toward it. */
function isTooNear({ sign }: Order, price: Sided, view: Outlook): boolean {
  const oneLess = view.market.pilot.grid.below(price);
  return !view.isAbove(REFERENCE, scale(oneLess, 100, 100 - sign * TOO_NEAR_PERCENT, 'down'));
}

export const marketMakerPeg: OrderTypeRules = {
  ...priceToDisplay,

  wanted(order, view, piece) {
    const { offset } = order.attributes;
    if (piece === null) {
      const needed = designatedPrice(order, view);
      if (order.limit < needed) return 'limit-outside-percentage';
      if (offset === null) return needed;
      if (view.value(REFERENCE) - Math.abs(offset) < needed) return 'bad-offset';
    }
    if (offset !== null) return offsetFrom(REFERENCE, -Math.abs(offset), order, view);

    const price = piece?.ranked as Sided;
    if (!reachesDefinedLimit(order, price, view) && !isTooNear(order, price, view)) return price;
    const needed = designatedPrice(order, view);
    if (order.limit >= needed) return needed;
    // Once it rests, the order is sent back only if its limit is outside the Defined Limit.
    return reachesDefinedLimit(order, order.limit, view) ? 'limit-outside-percentage' : order.limit;
  },

  wantedReason(order, view) {
    if (order.attributes.offset !== null) return 'custom-offset';
    return view.market.pilot.testGroup ? 'pilot-designated-percentage' : 'designated-percentage';
  },
};
