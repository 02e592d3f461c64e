// What the time of day allows an order for the Opening or Closing Cross: Rules 4702(b)(8) to (13) and 4752(a)(10).
import type { Side } from '../../market/commands.ts';
import type { Price } from '../../market/price.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import type { Order } from '../book/order.ts';
import { ABSENT, UNLIMITED, type Sided } from '../book/sided.ts';
import type { Market } from '../state/market.ts';

export type Scheduled = 'open' | 'close';
type Cutoff = 'lockedIn' | 'corrections' | 'entry' | 'lateLimit';

export function crossOf({ type }: Pick<Order, 'type'>): Scheduled | null {
  if (type === 'on-open' || type === 'imbalance-only-open') return 'open';
  return type === 'on-close' || type === 'imbalance-only-close' ? 'close' : null;
}

export function isImbalanceOnly({ type }: Order): boolean {
  return type === 'imbalance-only-open' || type === 'imbalance-only-close';
}

/** A cut-off applies at its very moment. Where the day's rules have none, what it would end was never allowed. */
export function isPast({ time, day, rulebook }: Market, cross: Scheduled, cutoff: Cutoff): boolean {
  const before = rulebook.timetable[cross][cutoff];
  return before === null || time >= day.hours[cross] - before;
}

/** A reference price off the increment goes the way of its imbalance, or else to the nearest, halves up. */
export function onIncrement({ pilot: { grid } }: Market, price: Price, imbalance: Side | null): Price {
  if (imbalance === null) return grid.nearest(price);
  const under = grid.floor(price);
  return imbalance === 'sell' && under > 0 ? under : grid.ceil(price);
}

/** Rule 4754(b)(6)(F)(ii): in a pause or halt, only those from before it began. */
function referencePrices(market: Market, cross: Scheduled): Price[] {
  const { day, halt, rulebook, security } = market;
  const prices = day.references
    .filter(([sent]) => sent < (halt?.began ?? Infinity))
    .map(([, price]) => price);
  const { previousCloseCaps } = rulebook.timetable[cross];
  return previousCloseCaps ? [...prices, onIncrement(market, security.previousClose, null)] : prices;
}

/** Its limit, or if it is late no more than the most aggressive reference price, or than it `had` already. */
export function ceilingInCross(market: Market, order: Order, cross: Scheduled, had: Sided = ABSENT): Sided {
  const { limit, sign } = order;
  if (limit === UNLIMITED || isImbalanceOnly(order) || !isPast(market, cross, 'entry')) return limit;
  const caps = referencePrices(market, cross).map((price) => sign * price);
  return caps.length === 0 ? limit : Math.min(limit, Math.max(had, ...caps));
}

export function checkCutoff(market: Market, order: Order, cross: Scheduled): RejectReason | null {
  const tooLate = cross === 'open' ? 'past-opening-cutoff' : 'past-closing-cutoff';
  if (isImbalanceOnly(order)) return market.time < market.day.hours[cross] ? null : tooLate;
  if (!isPast(market, cross, 'entry')) return null;
  if (order.limit === UNLIMITED || isPast(market, cross, 'lateLimit')) return tooLate;
  return referencePrices(market, cross).length === 0 ? 'no-closing-reference' : null;
}

export function checkCap({ ceiling, limit, port }: Order, cross: Scheduled): RejectReason | null {
  return ceiling < limit && port.lateOrders === 'reject' ? `late-on-${cross}-beyond-cap` : null;
}

/** Whether an order that waits for a cross can no longer be cancelled or changed at will. */
export function isLockedIn(market: Market, order: Order): boolean {
  if (order.held !== 'market-hours') {
    const cross = crossOf(order);
    return cross !== null && isPast(market, cross, 'lockedIn');
  }
  return (
    market.day.session === 'pre-market' && order.type !== 'supplemental' && isPast(market, 'open', 'lockedIn')
  );
}

export function mayCorrect(market: Market, order: Order): boolean {
  const cross = crossOf(order);
  return cross !== null && !isPast(market, cross, 'corrections');
}
