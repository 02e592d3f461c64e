// The start and the end of Market Hours: Rules 4752(d) and 4754(b).
import type { Price } from '../../market/price.ts';
import { ASSUMED } from '../assumptions.ts';
import { unsided } from '../book/sided.ts';
import { endBands, startBands } from '../luld/reference.ts';
import type { Market } from '../market.ts';
import { admitInTurn } from '../orders/admission.ts';
import { wakeAll } from '../orders/repricing.ts';
import { restate } from '../orders/restating.ts';
import { finishMarketHours } from '../session/official-close.ts';
import { setSession, setState } from '../session/state.ts';
import { cancelAfterCross, runCross } from './cross.ts';
import { hasCrossOrders, joinsCrosses } from './interest.ts';
import { tryClosingCross } from './luld-close.ts';
import type { Clearing } from './price.ts';
import { scheduledPrice, thresholdAround, type Scheduled } from './scheduled.ts';

function clearingOf(market: Market, kind: Scheduled): Clearing | null {
  const clearing = hasCrossOrders(market, kind) ? scheduledPrice(market, kind) : null;
  return clearing !== null && clearing.paired > 0 ? clearing : null;
}

/** The price must be near the previous close, a trade of the last minutes, or the exchange's quote. */
function passesOpeningCheck({ security, tape, day, buy, sell }: Market, price: Price): boolean {
  const [tradedAt = 0, traded = null] = tape.lastExecution ?? [];
  const checks = [
    security.previousClose,
    tradedAt > day.hours.open - ASSUMED.openingCheckLooksBack ? traded : null,
    unsided((price > security.previousClose ? buy : sell).book.quote),
  ];
  return checks.some((check) => check !== null && Math.abs(price - check) <= thresholdAround(check));
}

function openingCross(market: Market): Price | null {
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

export function openMarket(market: Market): void {
  setSession(market, 'market');
  const trading = market.halt === null;
  const price = trading ? openingCross(market) : null;
  const ended = market
    .heldOrders('opening-cross', 'market-hours')
    .filter((order) => order.held === 'opening-cross' || order.cancelPending);
  cancelAfterCross(market, ended, trading ? 'cross-remainder' : 'halt');
  if (trading) {
    if (price === null) startBands(market, market.security.previousClose, false, 'opened-on-quotes');
    else startBands(market, price, true, 'opening-price');
    restate(market);
  }
  const waiting = market.heldOrders('market-hours');
  for (const order of waiting) order.late = false;
  admitInTurn(market, waiting);
}

export function closeMarket(market: Market): void {
  const { halt, day } = market;
  // The LULD Closing Cross finishes the day itself, and may be late.
  if (halt?.phase === 'luld-close') return tryClosingCross(market, halt);

  const clearing = halt === null ? clearingOf(market, 'close') : null;
  if (clearing !== null) runCross(market, 'close', clearing);
  cancelAfterCross(market, market.heldOrders('closing-cross'), halt === null ? 'cross-remainder' : 'halt');
  finishMarketHours(market, clearing?.price ?? null);
  endBands(market);
  if (day.state === 'limit' || day.state === 'straddle') setState(market, 'trading', 'bands-ended');
  setSession(market, 'post-market');
  wakeAll(market);
}
