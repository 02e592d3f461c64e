import type { Iso } from '../../market/commands.ts';
import type { OrderReason } from '../../market/reasons/index.ts';
import type { Market } from '../state/market.ts';

/** Rule 4770(c)(3)(D). Partial Amendment No. 3 confines it to regular hours. */
export function tradeAtApplies(market: Market): boolean {
  return market.pilot.tradeAt && market.day.session === 'market';
}

/** An exception that lets hidden shares trade at a protected price, whatever the size of the execution. */
export function tradeAtException(market: Market, iso: Iso): OrderReason | null {
  if (iso === 'trade-at') return 'trade-at-iso';
  return market.crossed ? 'trade-at-crossed' : null;
}
