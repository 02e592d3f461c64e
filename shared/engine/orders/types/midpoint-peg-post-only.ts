// Rules 4702(b)(5) and 4770(d)(5).
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { midpointPrice } from '../pricing/pegging.ts';
import { nonDisplayed } from './non-displayed.ts';

export const midpointPegPostOnly: OrderTypeRules = {
  ...nonDisplayed,
  takeReason: 'midpoint-post-only-takes',
  reach: (_order, price, view) => price - view.market.rulebook.midpointPostOnly.improvement,
  wantedReason: (_order, view) =>
    view.market.pilot.testGroup ? 'pilot-midpoint-post-only' : 'midpoint-post-only',

  wanted(order, view) {
    const { above } = view.market.rulebook.midpointPostOnly;
    const price = midpointPrice(order, view);
    return typeof price === 'number' && Math.abs(price) <= above ? 'midpoint-too-low' : price;
  },
};
