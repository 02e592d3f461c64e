import type { OrderReason } from '../../market/reasons/index.ts';
import type { Piece } from '../book/order.ts';
import type { Sided } from '../book/sided.ts';
import { nextMatch, recordExecution } from '../sales/sales.ts';
import { isProtectedPrice } from '../state/away.ts';
import { Mark } from '../state/executions.ts';
import type { Market } from '../state/market.ts';
import { Signal } from '../state/outlook.ts';
import { cancel, decrement, fill, move } from '../state/shares.ts';
import { rulesOfPiece } from './follow.ts';
import { isPostable, placementOf } from './placement.ts';
import { capped } from './pricing/caps.ts';
import { guardsTradeThrough, isSelfMatch, planSweep, sharesOf, type Sweep, type Taker } from './sweep.ts';
import { tradeAtApplies } from './trade-at.ts';

export type Outcome = 'done' | 'minimum-not-met' | 'blocked';

/** Trades at the resting piece's ranked price. */
export function execute(market: Market, taker: Taker, piece: Piece, reason: OrderReason): void {
  const qty = Math.min(sharesOf(taker), piece.qty);
  const price = Math.abs(piece.ranked);
  const maker = { order: piece.order, piece };
  fill(market, maker.order, piece, qty);
  fill(market, taker.order, taker.piece, qty);
  const match = nextMatch(market, price, qty < market.roundLot ? Mark.oddLot : 0);
  if (taker.order.sign === 1) market.out.trade(match, price, qty, taker, maker, 'buy', reason);
  else market.out.trade(match, price, qty, maker, taker, 'sell', reason);
  recordExecution(market, price, qty);
}

/** The taker's port decides. */
function preventSelfMatch(market: Market, taker: Taker, piece: Piece): void {
  const { selfMatch } = taker.order.port;
  if (selfMatch === 'cancel-oldest') return cancel(market, piece.order, 'self-match');
  if (selfMatch === 'cancel-newest') return cancel(market, taker.order, 'self-match');
  const qty = Math.min(sharesOf(taker), piece.qty);
  decrement(market, piece.order, piece, qty);
  decrement(market, taker.order, taker.piece, qty);
}

/**
 * A displayed order stands when another venue's quote moves through it. If that leaves the market uncrossed, as
 * with an odd lot or a slid order, it could only trade through that quote: so it gives way when a taker comes.
 */
function dislodge(market: Market, piece: Piece): void {
  const { order, displayed, ranked } = piece;
  if (piece.qty === 0) return;
  const view = market.outlookOf(order);
  const stands = displayed !== null && displayed <= view.peek(Signal.protectedOffer);
  const to = stands
    ? { ranked: displayed, displayed, reason: 'stands-at-lock' as const, obstacle: order.obstacle }
    : placementOf(rulesOfPiece(piece), order, ranked, capped(order, ranked, view), view, piece);
  if (!market.isManaged(order.port) || !isPostable(order, to))
    return cancel(market, order, 'crossed-by-quote');
  order.obstacle = to.obstacle;
  move(market, piece, to);
  market.watch.wake(order);
}

function reasonFor(market: Market, taker: Taker, piece: Piece, sweep: Sweep): OrderReason {
  const price: Sided = -piece.ranked;
  if (tradeAtApplies(market) && isProtectedPrice(market, Math.abs(price))) {
    return piece.displayed === piece.ranked ? 'trade-at-displayed' : (sweep.exception as OrderReason);
  }
  if (price > taker.price) return 'discretion';
  const through = taker.iso !== false && price > market.outlookOf(taker.order).peek(Signal.protectedOffer);
  return through ? 'intermarket-sweep' : taker.reason;
}

/** Rule 4757: matches a taker against the book, and cancels what would go on past its collar. */
export function take(market: Market, taker: Taker): Outcome {
  const { order } = taker;
  const side = market.sideOf(order);
  const { book } = side.contra;
  if (-book.best > taker.reach) return order.attributes.minQty > 0 ? 'minimum-not-met' : 'done';

  if (book.best > -side.away && guardsTradeThrough(market, taker)) {
    for (const piece of book.above(Math.max(-side.away, -taker.reach - 1))) dislodge(market, piece);
  }

  const collared = order.collar < taker.reach;
  const sweep = planSweep(market, collared ? { ...taker, reach: order.collar } : taker);
  if (sweep.qty < Math.min(order.attributes.minQty, sharesOf(taker))) return 'minimum-not-met';
  for (const piece of sweep.pieces) {
    // Self-match prevention may have cancelled the rest of an order with Reserve Size.
    if (piece.qty === 0) continue;
    if (isSelfMatch(order, piece.order)) preventSelfMatch(market, taker, piece);
    else execute(market, taker, piece, reasonFor(market, taker, piece, sweep));
  }

  if (collared && sharesOf(taker) > 0 && planSweep(market, taker).pieces.length > 0) {
    cancel(market, order, 'market-collar');
  }
  return sweep.blocked ? 'blocked' : 'done';
}
