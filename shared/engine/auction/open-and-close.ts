// The Opening and Closing Crosses: Rules 4752(d) and 4754(b). Each gives its price, or null if nothing crossed.
import { marginOf, type Price } from '../../market/price.ts';
import { unsided } from '../book/sided.ts';
import type { Market } from '../state/market.ts';
import { cancelAfterCross, runCross } from './cross.ts';
import { hasCrossOrders, joinsCrosses } from './interest.ts';
import type { Clearing } from './price.ts';
import { scheduledPrice, type Scheduled } from './scheduled.ts';

function clearingOf(market: Market, kind: Scheduled): Clearing | null {
  const clearing = hasCrossOrders(market, kind) ? scheduledPrice(market, kind) : null;
  return clearing !== null && clearing.paired > 0 ? clearing : null;
}

/** The price must be near the previous close, a trade of the last minutes, or the exchange's quote. */
function passesOpeningCheck({ security, rulebook, tape, day, buy, sell }: Market, price: Price): boolean {
  const [tradedAt = 0, traded = null] = tape.lastExecution ?? [];
  const checks = [
    security.previousClose,
    tradedAt > day.hours.open - rulebook.openingCheckLooksBack ? traded : null,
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
      .filter((order) => !order.late && joinsCrosses(order));
    cancelAfterCross(market, orders, 'opening-check-failed');
    return null;
  }
  if (clearing !== null) runCross(market, 'open', clearing);
  return clearing?.price ?? null;
}

export function closingCross(market: Market): Price | null {
  const clearing = clearingOf(market, 'close');
  if (clearing !== null) runCross(market, 'close', clearing);
  return clearing?.price ?? null;
}
