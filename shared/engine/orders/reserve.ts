// Rule 4703(h).
import type { Order, Piece } from '../book/order.ts';
import type { Market } from '../state/market.ts';
import { cancel, lift, post } from '../state/shares.ts';
import { cancelFor } from './follow.ts';
import { isPostable, placementOf } from './placement.ts';
import { capped } from './pricing/caps.ts';
import { rulesOf } from './types/index.ts';

/** Mixes two integers into one that looks random (the finaliser of MurmurHash3). */
function scramble(seed: number, count: number): number {
  let bits = Math.imul(seed, 0x9e3779b9) + count;
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/** The size of the next displayed piece. A random size depends only on the seed and on what came before. */
export function nextDisplaySize(market: Market, { attributes: { display, displayRange } }: Order): number {
  const sizes = (2 * displayRange) / market.roundLot + 1;
  return display - displayRange + (scramble(market.seed, market.lastRef) % sizes) * market.roundLot;
}

function replenishOne(market: Market, order: Order, reserve: Piece): void {
  const rules = rulesOf(order);
  const view = market.outlookOf(order);
  const wanted = rules.wanted(order, view, null);
  if (typeof wanted === 'string') return cancel(market, order, cancelFor(wanted));
  // The new piece is priced as a new order, but shows no better a price than its shares are ranked at now: a
  // better one may be marketable, and ordinary repricing will take it there.
  const price = capped(order, wanted, view);
  let at = placementOf(rules, order, wanted, price, view, null);
  const offer = -view.side.contra.book.best;
  if (offer <= at.ranked && (at.ranked > reserve.ranked || at.displayed === offer)) {
    const { grid } = market.pilot;
    const safe = Math.min(grid.floor(reserve.ranked), grid.below(offer));
    at = { ranked: safe, displayed: safe, reason: 'replenished', obstacle: at.obstacle };
  }
  if (!isPostable(order, at)) return cancel(market, order, 'no-permissible-price');

  const qty = Math.min(nextDisplaySize(market, order), reserve.qty);
  lift(market, reserve, qty);
  post(
    market,
    order,
    ++order.displays,
    qty,
    at.obstacle === null ? { ...at, reason: 'replenished' } : at,
    reserve.qty,
  );
  market.watch.wake(order);
}

/** Shows more of each order that has less than a round lot on display. It comes after the match, not during it. */
export function replenish(market: Market): void {
  if (market.depleted.size > 0) replenishAll(market);
}

function replenishAll(market: Market): void {
  for (const order of market.depleted) {
    const { reserve } = order;
    if (reserve !== null && order.open - reserve.qty < market.roundLot) replenishOne(market, order, reserve);
  }
  market.depleted.clear();
}
