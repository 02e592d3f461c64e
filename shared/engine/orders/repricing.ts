import { ASSUMED } from '../assumptions.ts';
import type { Order, Piece } from '../book/order.ts';
import { Signal, type Outlook } from '../book/outlook.ts';
import type { Sided } from '../book/sided.ts';
import { cancel, move } from '../book/shares.ts';
import type { Market } from '../market.ts';
import { discretionaryTaker } from './discretion.ts';
import { follow, isAdvance, rulesOfPiece } from './follow.ts';
import { take } from './matching.ts';
import { behindSmallOrders, isAt, isPostable } from './placement.ts';
import { replenish } from './reserve.ts';
import { planSweep, type Taker } from './sweep.ts';
import type { Move } from './types/rules.ts';

/** What an order does next. If it may trade, `taker` says how. */
interface Step {
  piece: Piece;
  to: Move;
  taker: Taker | null;
}

/** An order shown whole at its limit stands whatever the quotes do, and `wakeThroughBands` finds it if need be. */
export function isSettled(order: Order): boolean {
  const { pieces, limit, attributes } = order;
  if (order.shownAtBid) return false;
  return (
    pieces.length === 1 &&
    (pieces[0] as Piece).displayed === limit &&
    !order.pegged &&
    attributes.discretion === 0
  );
}

export function wakeThroughBands(market: Market): void {
  for (const side of market.sides)
    for (const { order } of side.book.above(side.band)) market.watch.wake(order);
}

/** For when something other than a price has changed, such as the session. */
export function wakeAll(market: Market): void {
  for (const order of market.restingOrders()) if (!isSettled(order)) market.watch.wake(order);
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
  };
}

/** The order's next step. If it has none, it is filed until the market gives it one. */
function nextStep(market: Market, order: Order): Step | null {
  const view = market.outlookOf(order);
  market.watch.forget(order);
  if (order.pieces.length === 0) return null;
  view.reset();
  let advance: Step | null = null;
  for (const piece of order.pieces) {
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
function landedTaker(market: Market, piece: Piece): Taker | null {
  const { order, ranked: price } = piece;
  const view = market.outlookOf(order);
  if (piece.qty === 0 || view.peek(Signal.rankedOffer) > price) return null;
  return takerOf(piece, price, view);
}

/** Rule 4756(a)(4). Release 34-78837 exempts Test Group Three's repricing, in footnotes 35 and 36. */
function updateCap(market: Market, order: Order): number {
  const { primaryAndMarketMakerPegs, others } = ASSUMED.updateCap;
  if (order.attributes.peg === 'primary' || order.type === 'market-maker-peg')
    return primaryAndMarketMakerPegs;
  if (order.type === 'supplemental' || (market.pilot.tradeAt && !order.pegged)) return Infinity;
  return others;
}

function carryOut(market: Market, { piece, to: wanted, taker }: Step): void {
  const { order } = piece;
  if (wanted === null) return;
  if (typeof wanted === 'string') return cancel(market, order, wanted);
  order.balked = null;
  const to = taker === null ? wanted : behindSmallOrders(order, wanted, market.outlookOf(order));
  order.obstacle = to.obstacle;
  market.orders.touch(order);
  if (isAt(piece, to)) return;
  if (!isPostable(order, to)) return cancel(market, order, 'no-permissible-price');
  if (piece === order.pieces[0] && ++order.updates > updateCap(market, order))
    return cancel(market, order, 'update-cap');
  move(market, piece, to);
}

/**
 * Moves every order that the market has moved, oldest first. Orders that step back or are cancelled go before any
 * that steps forward, so that nothing trades at a price that its owner is about to leave.
 */
export function reprice(market: Market): void {
  replenish(market);
  if (market.watch.idle) return;
  const { watch, out } = market;
  const advancing: Order[] = [];
  const queued = new Set<Order>();
  const { landed } = market;
  let next = 0;
  let nextLanded = 0;
  for (;;) {
    const due = watch.takeDue(out.seq);
    for (const order of due) {
      const step = nextStep(market, order);
      if (step?.taker) {
        // While it waits its turn, another's advance may call for it to step back instead.
        watch.file(order, market.outlookOf(order));
        if (!queued.has(order)) advancing.push(order);
        queued.add(order);
      } else if (step) {
        carryOut(market, step);
        landed.push(step.piece);
        watch.wake(order);
      }
    }
    if (due.length > 0) continue;

    const order = advancing[next];
    if (order === undefined) {
      const piece = landed[nextLanded++];
      if (piece === undefined) break;
      const taker = landedTaker(market, piece);
      if (taker !== null) take(market, taker);
      replenish(market);
      continue;
    }
    const step = nextStep(market, order);
    const { seq } = out;
    if (step?.taker) take(market, step.taker);
    // If it traded, the market has changed, and it keeps its turn to work out its place again.
    if (out.seq !== seq) continue;
    next++;
    queued.delete(order);
    if (step !== null) {
      carryOut(market, step);
      watch.wake(order);
    }
    // Only now, so that it cannot take the refills that it caused.
    replenish(market);
  }
  landed.length = 0;
}

/** Files the orders of a reopened book, which were all in their places when it was saved. */
export function fileAll(market: Market): void {
  for (const order of market.restingOrders()) {
    // A later release may place an order differently. It then moves with the next command.
    if (!isSettled(order) && nextStep(market, order) !== null) market.watch.wake(order);
  }
}
