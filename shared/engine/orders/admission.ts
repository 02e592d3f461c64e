// Where an accepted order goes, by its type, the session and whether the stock is trading.
import { addYear } from '../../market/calendar.ts';
import type { Iso } from '../../market/commands.ts';
import { RESERVE, type Order } from '../book/order.ts';
import { UNLIMITED, type Sided } from '../book/sided.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { cancel, hold, post, unhold, type Placement } from '../state/shares.ts';
import { enter, isImmediate, postFirstPiece } from './entry.ts';
import { isPostable } from './placement.ts';
import { isUnderPriceTest, permittedPrice } from './pricing/caps.ts';
import { isHidden } from './pricing/pegging.ts';
import { reprice } from './repricing.ts';
import { ceilingInCross, crossOf, isPast } from './timetable.ts';

export function register(market: Market, order: Order): void {
  order.stamp = ++market.lastRef;
  if (order.tif === 'gtc') order.expires = { date: addYear(market.day.date), time: market.time };
  market.orders.set(order.port.firm, order.id, order);
  market.expiries.schedule(order, market.day.date);
}

/** Pegs and market orders need the NBBO and the bands, so they too end with Market Hours. */
export function endsAtClose(order: Order): boolean {
  if (order.tif === 'market-hours' || order.type === 'supplemental' || order.pegged) return true;
  return order.limit === UNLIMITED && order.held !== 'halt-cross';
}

/** While trading is stopped an order has its own price. Only the price test applies, by the last bid before that. */
export function priceInHalt(market: Market, order: Order, { bid }: Halt): Sided {
  return Math.min(order.limit, isUnderPriceTest(market, order) ? permittedPrice(market, -bid) : UNLIMITED);
}

function awaitCross(market: Market, order: Order, halt: Halt): void {
  if (order.attributes.minQty > 0 || order.type === 'supplemental') {
    return isImmediate(order) ? cancel(market, order, 'halt') : hold(market, order, 'resumption', 'sits-out');
  }
  const price = (order.ceiling = priceInHalt(market, order, halt));
  if (order.tif === 'ioc' || order.limit === UNLIMITED)
    return hold(market, order, 'halt-cross', 'for-halt-cross');

  const reason = price < order.limit ? 'permitted-price' : 'for-halt-cross';
  const at: Placement = { ranked: price, displayed: isHidden(order) ? null : price, reason, obstacle: null };
  if (!isPostable(order, at)) return cancel(market, order, 'no-permissible-price');
  order.unpriced = true;
  const reserve = postFirstPiece(market, order, at);
  if (reserve > 0) post(market, order, RESERVE, reserve, { ...at, displayed: null });
}

/** It is only for Market Hours, which are over. A delayed LULD Closing Cross still takes orders after the bell. */
export function isAfterClose({ day }: Market, order: Order): boolean {
  if (day.session === 'market' || day.officialClose === null || crossOf(order) !== null) return false;
  return order.tif === 'market-hours' || order.type === 'supplemental';
}

/** Rule 4752(a)(10): it counts as an on-open order, or if it is too late for that as an imbalance-only one. */
function awaitMarketHours(market: Market, order: Order): void {
  const lateLimit = order.limit !== UNLIMITED && !isPast(market, 'open', 'lateLimit');
  order.late = isPast(market, 'open', 'entry') && !lateLimit;
  if (!order.late) order.ceiling = ceilingInCross(market, order, 'open');
  if (order.attributes.display > 0) order.reserveStamp = ++market.lastRef;
  hold(market, order, 'market-hours', 'for-market-hours');
}

export function admit(market: Market, order: Order, iso: Iso = false): void {
  const cross = crossOf(order);
  if (cross !== null) {
    const until = cross === 'open' ? 'opening-cross' : 'closing-cross';
    return hold(
      market,
      order,
      until,
      order.ceiling < order.limit ? `late-on-${cross}-capped` : `for-${until}`,
    );
  }
  if (order.type === 'extended-trading-close')
    return hold(market, order, 'extended-close', 'for-extended-close');

  if (isAfterClose(market, order)) return cancel(market, order, 'expired');
  if (market.day.session === 'pre-market' && (order.tif === 'market-hours' || order.type === 'supplemental'))
    return awaitMarketHours(market, order);
  if (market.halt === null) enter(market, order, iso);
  else awaitCross(market, order, market.halt);
}

/** Admits an order that has waited, and lets the book answer it before the next one comes. */
export function admitInItsTurn(market: Market, order: Order): void {
  // Rule 4752(c): orders for Market Hours join the book in time priority.
  if (order.held === 'market-hours' && order.type !== 'supplemental')
    order.keptStamps = [order.stamp, order.reserveStamp];
  unhold(market, order);
  admit(market, order);
  order.keptStamps = null;
  if (market.halt === null) reprice(market);
}

export function admitInTurn(market: Market, orders: readonly Order[]): void {
  for (const order of orders) admitInItsTurn(market, order);
}
