// One resting order's next move, and making it.
import type { Order, Piece } from '../book/order.ts';
import type { Sided } from '../book/sided.ts';
import type { Market } from '../state/market.ts';
import { Signal, type Outlook } from '../state/outlook.ts';
import { cancel, move } from '../state/shares.ts';
import { discretionaryTaker } from './discretion.ts';
import { follow, isAdvance, rulesOfPiece } from './follow.ts';
import { behindSmallOrders, isAt, isPostable } from './placement.ts';
import type { Move } from './pricing/order-type.ts';
import { planSweep, type Taker } from './sweep.ts';

/** What an order does next. If it may trade, `taker` says how. */
interface Step {
  piece: Piece;
  to: Move;
  taker: Taker | null;
}

/** An order shown whole at its limit stands whatever the quotes do, and `wakeThroughBands` finds it if need be. */
export function isSettled(order: Order): boolean {
  const { firstPiece: piece, limit, attributes } = order;
  if (piece === null || piece.sibling !== null || order.shownAtBid) return false;
  return piece.displayed === limit && !order.pegged && attributes.discretion === 0;
}

function takerOf(piece: Piece, price: Sided, view: Outlook): Taker {
  const { order } = piece;
  const rules = rulesOfPiece(piece);
  return {
    order,
    piece,
    price,
    reach: rules.reach(order, price, view),
    reason: rules.takeReason,
    iso: false,
    spared: 0,
    since: view.market.lastRef,
  };
}

/** The order's next step. If it has none, it is filed until the market gives it one. */
export function nextStep(market: Market, order: Order): Step | null {
  const view = market.outlookOf(order);
  market.watch.forget(order);
  if (order.firstPiece === null) return null;
  view.reset();
  let advance: Step | null = null;
  for (let piece: Piece | null = order.firstPiece; piece !== null; piece = piece.sibling) {
    const to = follow(piece, view);
    if (to === null) continue;
    if (typeof to === 'string' || !isAdvance(piece, to)) return { piece, to, taker: null };
    advance ??= { piece, to, taker: takerOf(piece, to.upTo ?? to.ranked, view) };
  }
  if (advance !== null) return advance;

  const taker = discretionaryTaker(order, view);
  if (taker !== null && planSweep(market, taker).pieces.length > 0) {
    return { piece: taker.piece as Piece, to: null, taker };
  }
  if (!isSettled(order)) market.watch.file(order, view);
  if (taker !== null) market.watch.wakeAfter(market.out.seq, order);
  return null;
}

/**
 * A piece that has stepped back is a new order at its new price. It may still be at or beyond an order that posted
 * across it, such as a Post-Only Order, and then it takes.
 */
export function landedTaker(market: Market, piece: Piece): Taker | null {
  const { order, ranked: price } = piece;
  const view = market.outlookOf(order);
  if (piece.qty === 0 || view.peek(Signal.rankedOffer) > price) return null;
  return takerOf(piece, price, view);
}

/** Rule 4756(a)(4). Release 34-78837 exempts Test Group Three's repricing, in footnotes 35 and 36. */
function updateCap(market: Market, order: Order): number {
  const { primaryAndMarketMakerPegs, others } = market.rulebook.updateCap;
  if (order.attributes.peg === 'primary' || order.type === 'market-maker-peg')
    return primaryAndMarketMakerPegs;
  if (order.type === 'supplemental' || (market.pilot.tradeAt && !order.pegged)) return Infinity;
  return others;
}

export function carryOut(market: Market, { piece, to: wanted, taker }: Step): void {
  const { order } = piece;
  if (wanted === null) return;
  if (typeof wanted === 'string') return cancel(market, order, wanted);
  order.balked = null;
  const to = taker === null ? wanted : behindSmallOrders(order, wanted, market.outlookOf(order));
  order.obstacle = to.obstacle;
  market.orders.touch(order);
  if (isAt(piece, to)) return;
  if (!isPostable(order, to)) return cancel(market, order, 'no-permissible-price');
  if (piece === order.firstPiece && ++order.updates > updateCap(market, order))
    return cancel(market, order, 'update-cap');
  move(market, piece, to);
}
