// Where an accepted order goes, by its type, the session and whether the stock is trading.
import type { Iso } from '../../market/commands.ts';
import { RESERVE, type Order } from '../book/order.ts';
import { UNLIMITED } from '../book/sided.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { cancel, hold, post, unhold, type Placement } from '../state/shares.ts';
import { enter, isImmediate, postFirstPiece } from './entry.ts';
import { isPostable } from './placement.ts';
import { isUnderPriceTest, permittedPrice } from './pricing/caps.ts';
import { isHidden } from './pricing/pegging.ts';
import { reprice } from './repricing.ts';

export function crossOf({ type }: Pick<Order, 'type'>): 'open' | 'close' | null {
  if (type === 'on-open' || type === 'imbalance-only-open') return 'open';
  return type === 'on-close' || type === 'imbalance-only-close' ? 'close' : null;
}

/** Whether the cut-off for this cross has passed, after which its orders are locked in. */
export function isPastCutoff({ time, day, rulebook }: Market, cross: 'open' | 'close'): boolean {
  return time >= day.hours[cross] - rulebook.cutoff[cross];
}

/** Pegs and market orders need the NBBO and the bands, so they too end with Market Hours. */
export function endsAtClose(order: Order): boolean {
  if (order.tif === 'market-hours' || order.type === 'supplemental' || order.pegged) return true;
  return order.limit === UNLIMITED && order.held !== 'halt-cross';
}

/** While trading is stopped an order is taken at its own price, whatever the bands and quotes. */
function awaitCross(market: Market, order: Order, halt: Halt): void {
  if (order.attributes.minQty > 0 || order.type === 'supplemental') {
    return isImmediate(order) ? cancel(market, order, 'halt') : hold(market, order, 'resumption', 'sits-out');
  }
  // The price test goes by the last bid before the halt.
  const permitted = isUnderPriceTest(market, order) ? permittedPrice(market, -halt.bid) : UNLIMITED;
  const price = Math.min(order.limit, permitted);
  order.ceiling = price;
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

export function admit(market: Market, order: Order, iso: Iso = false): void {
  const cross = crossOf(order);
  if (cross === 'open') return hold(market, order, 'opening-cross', 'for-opening-cross');
  if (cross === 'close') return hold(market, order, 'closing-cross', 'for-closing-cross');

  if (isAfterClose(market, order)) return cancel(market, order, 'expired');
  if (
    market.day.session === 'pre-market' &&
    (order.tif === 'market-hours' || order.type === 'supplemental')
  ) {
    order.late = isPastCutoff(market, 'open');
    return hold(market, order, 'market-hours', 'for-market-hours');
  }
  if (market.halt === null) enter(market, order, iso);
  else awaitCross(market, order, market.halt);
}

/** Admits orders that have waited, and lets the book answer each before the next one comes. */
export function admitInTurn(market: Market, orders: readonly Order[]): void {
  for (const order of orders) {
    unhold(market, order);
    admit(market, order);
    if (market.halt === null) reprice(market);
  }
}
