// Rule 4703(l): in a cross, a hidden order that a Post-Only Order locks or crosses counts as one increment behind it.
import type { Side } from '../../market/commands.ts';
import type { Piece } from '../book/order.ts';
import { UNLIMITED, type Sided } from '../book/sided.ts';
import type { Market } from './market.ts';
import type { MarketSide } from './side.ts';

/** For each side, the price of the best Post-Only Order that locks it, as that side sees it. */
export type Locks = Readonly<Record<Side, Sided>>;

export const NO_LOCKS: Locks = { buy: UNLIMITED, sell: UNLIMITED };

function lockOn({ book, contra }: MarketSide): Sided {
  const locking = contra.book.above(-book.best - 1).find(({ order }) => order.type === 'post-only');
  return locking === undefined ? UNLIMITED : -locking.ranked;
}

/** Rule 4753(d): while trading is stopped, only those that stood before it. */
export function locksOf({ halt, rulebook, buy, sell }: Market): Locks {
  if (halt !== null) return halt.locks;
  return rulebook.lockedOrdersStepBack ? { buy: lockOn(buy), sell: lockOn(sell) } : NO_LOCKS;
}

export function priceInCross(market: Market, { order, ranked, displayed }: Piece, locks: Locks): Sided {
  const lock = order.sign === 1 ? locks.buy : locks.sell;
  return ranked < lock || displayed === ranked || order.unpriced ? ranked : market.pilot.grid.below(lock);
}
