// Which resting shares a taker would meet. Nothing here changes anything, so a minimum can be tested first.
import type { Iso } from '../../market/commands.ts';
import type { OrderReason } from '../../market/reasons/index.ts';
import type { Order, Piece } from '../book/order.ts';
import { midpointOf, UNLIMITED, type Sided } from '../book/sided.ts';
import { isProtectedPrice } from '../state/away.ts';
import type { Market } from '../state/market.ts';
import type { Party } from '../state/output.ts';
import { tradeAtApplies, tradeAtException } from './trade-at.ts';

/** An incoming order, or with `piece` a resting one that has been repriced or is using its discretion. */
export interface Taker extends Party {
  /** Its own price. */
  price: Sided;
  /** The worst price at which it would trade. */
  reach: Sided;
  reason: OrderReason;
  /** An Intermarket Sweep Order is one only on arrival: its sender swept the quotes of that moment. */
  iso: Iso;
  /** Open shares that take no part. */
  spared: number;
  /** The latest timestamp as it began. Shares that were shown after that do not count as displayed for Trade-at. */
  since: number;
}

export interface Sweep {
  /** In priority. Those of the taker's own firm are among them. */
  pieces: Piece[];
  /** Shares that would trade. */
  qty: number;
  /** Trade-at made it pass over hidden shares. */
  blocked: boolean;
  /** The exception to Trade-at under which it was worked out. */
  exception: OrderReason | null;
}

export function sharesOf({ order, piece, spared }: Taker): number {
  return piece === null ? order.open - spared : piece.qty;
}

export function isSelfMatch(taker: Order, resting: Order): boolean {
  return taker.port.selfMatch !== 'allow' && taker.port.firm === resting.port.firm;
}

/** 17 CFR 242.611: it holds in regular hours, but not for an arriving ISO or in a crossed market. */
export function guardsTradeThrough(market: Market, { iso }: Taker): boolean {
  return market.day.session === 'market' && iso === false && !market.crossed;
}

function mayTrade(market: Market, taker: Taker, left: number, { order, qty, ranked }: Piece): boolean {
  if (Math.min(order.attributes.minQty, qty) > left) return false;
  if (order.type !== 'midpoint-peg-post-only') return true;
  // Rule 4702(b)(5): while it locks a resting order, only a better-priced order may go ahead of that one.
  const rival = market.sideOf(taker.order).book.best;
  return rival < -ranked || taker.price > rival || taker.piece?.ranked === rival;
}

function walk(market: Market, taker: Taker, exception: OrderReason | null): Sweep {
  const { order } = taker;
  const side = market.sideOf(order);
  const { contra } = side;
  const { grid, tradingIncrement } = market.pilot;
  const guarded = guardsTradeThrough(market, taker);
  const worst = -Math.min(taker.reach, guarded ? -contra.away : UNLIMITED);
  const best = guarded ? -side.away : UNLIMITED;
  const tradeAt = exception === null && tradeAtApplies(market);

  const sweep: Sweep = { pieces: [], qty: 0, blocked: false, exception };

  let left = sharesOf(taker);
  for (let level = contra.book.levels.highest; level !== null && left > 0; level = level.lower) {
    const { price, first } = level;
    if (price < worst) break;
    if (price > best) continue;
    if (tradingIncrement && !grid.allows(price) && price !== midpointOf(contra.national, -side.national))
      continue;
    const displayedOnly = tradeAt && isProtectedPrice(market, Math.abs(price));

    for (let piece = first; piece !== null && left > 0; piece = piece.next) {
      if (displayedOnly && (piece.displayed !== price || piece.ref > taker.since)) {
        sweep.blocked = true;
        break;
      }
      if (!mayTrade(market, taker, left, piece)) continue;
      sweep.pieces.push(piece);
      const qty = Math.min(left, piece.qty);
      if (!isSelfMatch(order, piece.order)) sweep.qty += qty;
      else if (order.port.selfMatch === 'cancel-newest') return sweep;
      else if (order.port.selfMatch === 'cancel-oldest') continue;
      left -= qty;
    }
  }
  return sweep;
}

export function planSweep(market: Market, taker: Taker): Sweep {
  const entering = taker.piece === null;
  const exception = tradeAtApplies(market) ? tradeAtException(market, taker.iso) : null;
  const sweep = walk(market, taker, exception);
  if (!sweep.blocked || !entering || taker.order.open < market.rulebook.blockSize) return sweep;
  const block = walk(market, taker, 'trade-at-block');
  return block.qty >= market.rulebook.blockSize ? block : sweep;
}
