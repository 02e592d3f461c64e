// Rule 4755: for five minutes after the Closing Cross, orders match at its price.
import type { Side } from '../../market/commands.ts';
import { formatPrice, marginOf, type Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import { NO_ATTRIBUTES, type Order } from '../book/order.ts';
import { UNLIMITED } from '../book/sided.ts';
import { isUnderPriceTest } from '../orders/pricing/caps.ts';
import { nextMatch } from '../sales/sales.ts';
import type { Day } from '../state/day.ts';
import { Mark } from '../state/executions.ts';
import type { Market } from '../state/market.ts';
import { cancel, fill, hold } from '../state/shares.ts';
import type { MarketSide } from '../state/side.ts';
import { nextInRun } from './indicator-times.ts';

type ExtendedClose = NonNullable<Day['extendedClose']>;

export function extendedCloseEnds({ day, rulebook }: Market): MarketTime {
  return day.hours.close + (rulebook.extendedClose?.lasts ?? Infinity);
}

/** `price` is that of the closing cross. */
export function startExtendedClose(market: Market, price: Price): void {
  const { rulebook, security, time, day } = market;
  if (rulebook.extendedClose !== null && security.listing === 'nasdaq' && time < extendedCloseEnds(market))
    day.extendedClose = { price, matched: 0 };
}

/** Rule 4702(b)(12)(A): an ETC Eligible LOC Order. */
export function goesOnToExtendedClose(market: Market, order: Order): boolean {
  const { extendedClose } = market.day;
  const { type, limit, ceiling, sign, port } = order;
  if (extendedClose === null || type !== 'on-close' || limit === UNLIMITED || order.cancelPending)
    return false;
  return market.isManaged(port) && port.extendedClose !== false && ceiling >= sign * extendedClose.price;
}

export function carryIntoExtendedClose(market: Market, order: Order): void {
  market.expiries.forget(order);
  order.type = 'extended-trading-close';
  order.tif = 'day';
  order.attributes = NO_ATTRIBUTES;
  hold(market, order, 'extended-close', 'for-extended-close');
}

export function endExtendedClose(market: Market): void {
  market.day.extendedClose = null;
  for (const order of market.heldOrders('extended-close')) cancel(market, order, 'extended-close-ended');
}

/** Rule 4755(b)(3): the market has moved on from the official close. */
function isSuspended({ rulebook, sides, tape: { lastPrint }, day }: Market, price: Price): boolean {
  const strays = rulebook.extendedClose === null ? 0 : marginOf(price, rulebook.extendedClose.strays);
  if (lastPrint !== null && lastPrint.time >= day.hours.close && Math.abs(lastPrint.price - price) > strays)
    return true;
  return sides.some(({ book, away, sign }) => book.best > sign * price || away > sign * price + strays);
}

const minimumOf = ({ attributes, open }: Order): number => Math.min(attributes.minQty, open);

/** The oldest buy that can trade, with the oldest sell that it can. Each order alone must meet the other's minimum. */
function nextPair(market: Market, price: Price): [buy: Order, sell: Order] | null {
  let largest = Infinity;
  for (const buy of market.buy.extendedClose) {
    if (minimumOf(buy) > largest) continue;
    largest = 0;
    for (const sell of market.sell.extendedClose) {
      if (isUnderPriceTest(market, sell) && price <= market.buy.national) continue;
      if (sell.open >= minimumOf(buy) && buy.open >= minimumOf(sell)) return [buy, sell];
      largest = Math.max(largest, sell.open);
    }
    if (largest === 0) return null;
  }
  return null;
}

export function matchExtendedClose(market: Market, state: ExtendedClose): void {
  const { price } = state;
  if (isSuspended(market, price)) return;
  for (let pair = nextPair(market, price); pair !== null; pair = nextPair(market, price)) {
    const [buy, sell] = pair;
    const qty = Math.min(buy.open, sell.open);
    fill(market, buy, null, qty);
    fill(market, sell, null, qty);
    state.matched += qty;
    const match = nextMatch(market, price, Mark.extendedClose);
    const parties = [
      { order: buy, piece: null },
      { order: sell, piece: null },
    ] as const;
    market.out.trade(match, price, qty, ...parties, 'extended-close', 'extended-close');
  }
}

/** They are events only once it has had an order. */
export function nextExtendedCloseIndicator(market: Market, after: MarketTime): MarketTime {
  const { day, rulebook, held } = market;
  if (day.extendedClose === null || rulebook.extendedClose === null) return Infinity;
  if (day.extendedClose.matched === 0 && held['extended-close'].size === 0) return Infinity;
  const every = rulebook.extendedClose.indicatorInterval;
  return nextInRun(after, day.hours.close + every, every);
}

/** Rule 4755(a)(8)(C): orders with a Minimum Quantity are left out. */
function sharesWaiting({ extendedClose }: MarketSide): number {
  return [...extendedClose].reduce(
    (sum, { open, attributes }) => sum + (attributes.minQty > 0 ? 0 : open),
    0,
  );
}

export function sendExtendedCloseIndicator(market: Market, { price, matched }: ExtendedClose): void {
  const excess = sharesWaiting(market.buy) - sharesWaiting(market.sell);
  const side: Side | null = excess === 0 ? null : excess > 0 ? 'buy' : 'sell';
  market.out.emit({
    type: 'imbalance',
    kind: 'extended-close',
    paired: matched,
    imbalance: Math.abs(excess),
    side,
    price: formatPrice(price),
    reason: 'extended-close-indicator',
  });
}
