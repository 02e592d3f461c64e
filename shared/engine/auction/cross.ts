// Allocation: who trades in a cross, and with whom.
import type { CrossKind } from '../../market/events.ts';
import { formatPrice } from '../../market/price.ts';
import type { CancelReason, MarketReason } from '../../market/reasons/index.ts';
import type { Order } from '../book/order.ts';
import { UNLIMITED, type Sided } from '../book/sided.ts';
import { recordCross } from '../sales/sales.ts';
import type { Market } from '../state/market.ts';
import { cancel, fill } from '../state/shares.ts';
import { interestIn, type Interest } from './interest.ts';
import type { Clearing } from './price.ts';

const REASONS: Record<CrossKind, MarketReason> = {
  halt: 'halt-cross',
  open: 'opening-cross',
  close: 'closing-cross',
  'luld-close': 'luld-closing-cross',
};

/** Negative if `a` goes first. Market orders have the best price of all, and go by time. */
function priority(kind: CrossKind, crossPrice: Sided): (a: Interest, b: Interest) => number {
  // Rule 4754(b)(6): strictly by price and time, and imbalance-only orders take what is left.
  if (kind === 'luld-close') {
    return (a, b) =>
      Number(a.role === 'offset') - Number(b.role === 'offset') || b.price - a.price || a.ref - b.ref;
  }
  // In the Opening and Closing Crosses, display counts only at the cross price itself.
  const displayCounts = (price: Sided): boolean =>
    kind === 'halt' ? price !== UNLIMITED : price === crossPrice;
  return (a, b) =>
    b.price - a.price || (displayCounts(a.price) ? Number(b.shown) - Number(a.shown) : 0) || a.ref - b.ref;
}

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

/** Trades `paired` shares at one price. Self-match prevention does not apply. */
export function runCross(market: Market, kind: CrossKind, { price, paired }: Clearing): void {
  const [buyers = [], sellers = []] = market.sides.map((side) =>
    interestIn(market, kind, side, side.sign * price).sort(priority(kind, side.sign * price)),
  );
  const [toBuy, toSell] = [crossShares(buyers), crossShares(sellers)];
  const buys = allot(buyers, toSell, paired);
  const sells = allot(sellers, toBuy, paired);

  const reason = REASONS[kind];
  const closing = kind === 'close' || kind === 'luld-close';
  market.out.emit({ type: 'cross', kind, price: formatPrice(price), qty: paired, reason });
  for (let b = 0, s = 0, left = paired; left > 0;) {
    const [buy, sell] = [buys[b], sells[s]];
    if (buy === undefined || sell === undefined)
      throw new Error('A cross paired more shares than it could allot.');
    const qty = Math.min(buy.qty, sell.qty);
    fill(market, buy.order, buy.piece, qty);
    fill(market, sell.order, sell.piece, qty);
    const match = market.tape.nextMatch(market, price, closing);
    market.out.trade(match, price, qty, buy, sell, kind, reason);
    if ((buy.qty -= qty) === 0) b++;
    if ((sell.qty -= qty) === 0) s++;
    left -= qty;
  }
  recordCross(market, price, kind !== 'halt' || market.day.session === 'market');
}

/** Cancels orders that were waiting for a cross. One whose firm asked while it was locked in goes for that reason. */
export function cancelAfterCross(market: Market, orders: readonly Order[], reason: CancelReason): void {
  for (const order of orders) cancel(market, order, order.cancelPending ? 'user' : reason);
}
