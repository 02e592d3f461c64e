// Rules 4702(b)(6) and 4770(d)(6). Routing is what reaches these orders.
import { Signal } from '../../book/outlook.ts';
import { ABSENT } from '../../book/sided.ts';
import { offsetFrom } from '../pegging.ts';
import type { OrderTypeRules } from './rules.ts';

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
