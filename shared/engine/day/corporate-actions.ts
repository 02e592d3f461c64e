// Rules 4761(b) and 4770(d)(10).
import { isReverseSplit, type NextDayCommand } from '../../market/commands.ts';
import { dividendInCents, scale, type Price } from '../../market/price.ts';
import { MAX_ORDER_SIZE } from '../../market/security.ts';
import type { Order } from '../book/order.ts';
import { isPrice, textOf } from '../book/sided.ts';
import type { Market } from '../state/market.ts';
import { cancel } from '../state/shares.ts';

type CorporateAction = Pick<NextDayCommand, 'dividend' | 'split'>;
const NO_SPLIT = { newShares: 1, oldShares: 1 };

/** Where a day has both, the dividend comes first. */
export function adjustedClose(close: Price, { dividend = '0', split = NO_SPLIT }: CorporateAction): Price {
  return Math.max(1, scale(close - dividendInCents(dividend), split.oldShares, split.newShares, 'nearest'));
}

export function applyCorporateAction(
  market: Market,
  order: Order,
  { dividend, split }: CorporateAction,
): void {
  if (dividend === undefined && split === undefined) return;
  const { newShares, oldShares } = split ?? NO_SPLIT;
  const unadjustable = isReverseSplit(split) || (newShares > oldShares && order.open < market.roundLot);
  if (order.port.corporateActions === 'cancel' || unadjustable)
    return cancel(market, order, 'corporate-action');

  // Only buys come down for a dividend. Both sides round to the passive side.
  const exDividend = order.limit - (order.sign === 1 ? dividendInCents(dividend ?? '0') : 0);
  const limit = market.pilot.grid.floor(scale(exDividend, oldShares, newShares, 'down'));
  const open = scale(order.open, newShares, oldShares, 'down');
  if (!isPrice(order.sign, limit) || open > MAX_ORDER_SIZE) return cancel(market, order, 'corporate-action');
  if (limit === order.limit && open === order.open) return;

  order.limit = limit;
  order.open = open;
  market.orders.touch(order);
  const reason = market.pilot.testGroup ? 'pilot-gtc-adjusted' : 'gtc-adjusted';
  market.out.emit({
    type: 'adjusted',
    id: order.id,
    firm: order.port.firm,
    open,
    price: textOf(limit),
    reason,
  });
}
