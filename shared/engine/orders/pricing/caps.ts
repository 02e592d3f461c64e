import type { Order } from '../../book/order.ts';
import { UNLIMITED, type Sided } from '../../book/sided.ts';
import type { Market } from '../../state/market.ts';
import { Signal, type Outlook } from '../../state/outlook.ts';

export function isUnderPriceTest(market: Market, order: Order): boolean {
  return market.day.shortSaleTest !== null && order.side === 'short';
}

/** Rule 4763(e): the Permitted Price, one increment from `bid`, which is given as a seller sees it. */
export function permittedPrice(market: Market, bid: Sided): Sided {
  return bid === UNLIMITED ? UNLIMITED : market.pilot.grid.below(bid);
}

/**
 * `price`, held inside the Price Bands (Rule 4120(a)(12)(E)) and, for a short sale under the price test, above the
 * best bid. A short sale may keep a price at which it is already `shown`: 17 CFR 242.201(b)(1)(iii)(A).
 */
export function capped(order: Order, price: Sided, view: Outlook, shown: Sided | null = null): Sided {
  const inside = view.cap(Signal.band, price);
  if (!isUnderPriceTest(view.market, order)) return inside;
  const spared = order.shownAtBid ? null : shown;
  if ((spared !== null && inside <= spared) || view.isAbove(Signal.offer, inside)) return inside;
  const permitted = permittedPrice(view.market, view.value(Signal.offer));
  return spared === null ? permitted : Math.max(permitted, spared);
}
