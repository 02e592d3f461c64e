// A short cut for the commonest order. It gives what `admit` would, at a fraction of the cost.
import { NO_ATTRIBUTES, WHOLE, type Order } from '../book/order.ts';
import type { Market } from '../state/market.ts';
import { post } from '../state/shares.ts';
import { isUnderPriceTest } from './pricing/caps.ts';

/** Posts a new Price to Comply Order at its limit, if it has no attribute and meets no order, quote or band. */
export function postIfPlain(market: Market, order: Order): boolean {
  const { type, tif, attributes, limit } = order;
  if (type !== 'price-to-comply' || tif === 'ioc' || attributes !== NO_ATTRIBUTES) return false;
  if (market.halt !== null || market.day.session !== 'market' || isUnderPriceTest(market, order))
    return false;
  const { band, contra } = market.sideOf(order);
  if (limit > band || limit >= -contra.away || limit >= -contra.book.best) return false;
  post(market, order, WHOLE, order.open, {
    ranked: limit,
    displayed: limit,
    reason: 'at-limit',
    obstacle: null,
  });
  return true;
}
