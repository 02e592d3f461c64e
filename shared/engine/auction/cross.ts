// Allocation: who trades in a cross, and with whom.
import type { CrossKind } from '../../market/events.ts';
import { formatPrice, type Price } from '../../market/price.ts';
import type { CancelReason, MarketReason } from '../../market/reasons/index.ts';
import type { Order } from '../book/order.ts';
import { UNLIMITED } from '../book/sided.ts';
import { nextMatch, setLastSale } from '../sales/sales.ts';
import type { Bands } from '../state/bands.ts';
import { Mark } from '../state/executions.ts';
import { closingLimitsOf } from '../state/halt.ts';
import { locksOf } from '../state/locks.ts';
import type { Market } from '../state/market.ts';
import { cancel, fill } from '../state/shares.ts';
import { interestIn, type Interest } from './interest.ts';
import type { Clearing } from './price.ts';
import { isLocked, priorityIn } from './priority.ts';

const CROSSES: Record<CrossKind, { reason: MarketReason; marks: number }> = {
  halt: { reason: 'halt-cross', marks: 0 },
  ipo: { reason: 'ipo-cross', marks: Mark.ipo },
  open: { reason: 'opening-cross', marks: 0 },
  close: { reason: 'closing-cross', marks: Mark.closing },
  'luld-close': { reason: 'luld-closing-cross', marks: Mark.closing },
  'hybrid-close': { reason: 'hybrid-closing-cross', marks: Mark.closing },
};

/** Cuts each side's queue to the shares that it gets. Imbalance-only orders get no more than they can offset. */
function allot(queue: Interest[], contraShares: number, paired: number): Interest[] {
  let offsettable = contraShares;
  let left = paired;
  for (const interest of queue) {
    interest.qty = Math.min(interest.qty, left, interest.role === 'offset' ? offsettable : left);
    if (interest.role === 'offset') offsettable -= interest.qty;
    left -= interest.qty;
  }
  return queue.filter(({ qty }) => qty > 0);
}

function crossShares(queue: Interest[]): number {
  return queue.reduce((sum, { role, qty }) => sum + (role === 'cross' ? qty : 0), 0);
}

/** Rule 4753(b)(2)(E) and its like: a locked order that fills in part takes the cross to its own price, if it can. */
function priceOfLockedOrder(market: Market, fills: readonly Interest[], limits: Bands | null): Price | null {
  const ranked = fills.find((each) => isLocked(each) && each.qty !== each.piece?.qty)?.piece?.ranked;
  if (ranked === undefined || fills.some(({ piece, price }) => (piece?.ranked ?? price) < ranked))
    return null;
  const price = Math.abs(ranked);
  const { lower = 0, upper = Infinity } = limits ?? {};
  const { testGroup, grid } = market.pilot;
  return price >= lower && price <= upper && (!testGroup || grid.allows(price)) ? price : null;
}

function allocate(market: Market, kind: CrossKind, { price: found, paired }: Clearing, limits: Bands | null) {
  const [buyers = [], sellers = []] = market.sides.map((side) =>
    interestIn(market, kind, side, side.sign * found).sort(priorityIn(market, kind, side.sign * found)),
  );
  const [toBuy, toSell] = [crossShares(buyers), crossShares(sellers)];
  const buys = allot(buyers, toSell, paired);
  const sells = allot(sellers, toBuy, paired);
  const price =
    priceOfLockedOrder(market, buys, limits) ?? priceOfLockedOrder(market, sells, limits) ?? found;
  return { buys, sells, price };
}

/** The price at which the cross would run now, within these limits. */
export function finalPrice(market: Market, kind: CrossKind, clearing: Clearing, limits: Bands | null): Price {
  const { buy, sell } = locksOf(market);
  return buy === UNLIMITED && sell === UNLIMITED
    ? clearing.price
    : allocate(market, kind, clearing, limits).price;
}

/** Trades `paired` shares at one price, and gives that price. Self-match prevention does not apply. */
export function runCross(market: Market, kind: CrossKind, clearing: Clearing): Price {
  const { paired } = clearing;
  const { buys, sells, price } = allocate(market, kind, clearing, closingLimitsOf(market.halt));
  const { reason, marks } = CROSSES[kind];
  market.out.emit({ type: 'cross', kind, price: formatPrice(price), qty: paired, reason });
  for (let b = 0, s = 0, left = paired; left > 0;) {
    const [buy, sell] = [buys[b], sells[s]];
    if (buy === undefined || sell === undefined)
      throw new Error('A cross paired more shares than it could allot.');
    const qty = Math.min(buy.qty, sell.qty);
    fill(market, buy.order, buy.piece, qty);
    fill(market, sell.order, sell.piece, qty);
    const match = nextMatch(market, price, left < paired ? marks | Mark.sameCross : marks);
    market.out.trade(match, price, qty, buy, sell, kind, reason);
    if ((buy.qty -= qty) === 0) b++;
    if ((sell.qty -= qty) === 0) s++;
    left -= qty;
  }
  setLastSale(market, price, marks === Mark.closing || market.day.session === 'market');
  return price;
}

/** Cancels orders that were waiting for a cross. One whose firm asked while it was locked in goes for that reason. */
export function cancelAfterCross(market: Market, orders: readonly Order[], reason: CancelReason): void {
  for (const order of orders) cancel(market, order, order.cancelPending ? 'user' : reason);
}
