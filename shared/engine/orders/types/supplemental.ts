// Rules 4702(b)(6) and 4770(d)(6). Routing is what reaches these orders.
import { ABSENT } from '../../book/sided.ts';
import { Signal } from '../../state/outlook.ts';
import type { OrderTypeRules } from '../pricing/order-type.ts';
import { offsetFrom } from '../pricing/pegging.ts';

export const supplemental: OrderTypeRules = {
  shown: false,
  wanted: (order, view) =>
    view.isAbove(Signal.bid, ABSENT) ? offsetFrom(Signal.bid, 0, order, view) : order.limit,
  wantedReason: () => 'supplemental',
  reach: () => ABSENT,
  takeReason: 'matched',
  slide: () => null,
  adjust: null,
};
