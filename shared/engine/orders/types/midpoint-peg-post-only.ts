// Rules 4702(b)(5) and 4770(d)(5).
import { ASSUMED } from '../../assumptions.ts';
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { midpointPrice } from '../pricing/pegging.ts';
import { nonDisplayed } from './non-displayed.ts';

const { improvement, above } = ASSUMED.midpointPostOnly;

export const midpointPegPostOnly: OrderTypeRules = {
  ...nonDisplayed,
  takeReason: 'midpoint-post-only-takes',
  reach: (_order, price) => price - improvement,
  wantedReason: (_order, view) =>
    view.market.pilot.testGroup ? 'pilot-midpoint-post-only' : 'midpoint-post-only',

  wanted(order, view) {
    const price = midpointPrice(order, view);
    return typeof price === 'number' && Math.abs(price) <= above ? 'midpoint-too-low' : price;
  },
};
