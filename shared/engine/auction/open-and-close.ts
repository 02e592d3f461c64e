// The Opening and Closing Crosses: Rules 4752(d) and 4754(b). Each gives its price, or null if nothing crossed.
import { marginOf, type Price } from '../../market/price.ts';
import { unsided } from '../book/sided.ts';
import type { Scheduled } from '../orders/timetable.ts';
import { lastExecutionNearOrAfterOpen } from '../sales/sales.ts';
import type { Market } from '../state/market.ts';
import { cancelAfterCross, runCross } from './cross.ts';
import { hasCrossOrders, joinsCrosses } from './interest.ts';
import type { Clearing } from './price.ts';
import { scheduledPrice } from './scheduled.ts';

function clearingOf(market: Market, kind: Scheduled): Clearing | null {
  const clearing = hasCrossOrders(market, kind) ? scheduledPrice(market, kind) : null;
  return clearing !== null && clearing.paired > 0 ? clearing : null;
}

/** The price must be near the previous close, a trade of the last minutes, or the exchange's quote. */
function passesOpeningCheck(market: Market, price: Price): boolean {
  const { security, rulebook, buy, sell } = market;
  const checks = [
    security.previousClose,
    lastExecutionNearOrAfterOpen(market),
    unsided((price > security.previousClose ? buy : sell).book.quote),
  ];
  return checks.some(
    (check) => check !== null && Math.abs(price - check) <= marginOf(check, rulebook.crossThreshold),
  );
}

export function openingCross(market: Market): Price | null {
  const clearing = clearingOf(market, 'open');
  if (clearing !== null && !passesOpeningCheck(market, clearing.price)) {
    const orders = market
      .heldOrders('opening-cross', 'market-hours')
      .filter((order) => !order.late && joinsCrosses(market, order));
    cancelAfterCross(market, orders, 'opening-check-failed');
    return null;
  }
  return clearing && runCross(market, 'open', clearing);
}

export function closingCross(market: Market): Price | null {
  const clearing = clearingOf(market, 'close');
  return clearing && runCross(market, 'close', clearing);
}
