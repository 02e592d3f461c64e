import type { Side } from '../../shared/market/commands.ts';
import { priceOf, type Price, type PriceText } from '../../shared/market/price.ts';
import type { RebuiltBook } from './book.ts';
import { closingCrossOf, type Conditions } from './conditions.ts';
import { interestIn, type Setting } from './interest.ts';

/** At each limit price, lowest first: the shares that would buy there, and the shares that would sell. */
export interface Curves {
  prices: Price[];
  demand: number[];
  supply: number[];
  market: Record<Side, number>;
}

export function curvesOf(book: RebuiltBook, conditions: Conditions, setting: Setting = {}): Curves {
  const market = { buy: 0, sell: 0 };
  const limits = new Map<Price, Record<Side, number>>();
  for (const { side, price, qty } of interestIn(book, conditions, setting)) {
    const level = price === null ? market : (limits.get(price) ?? { buy: 0, sell: 0 });
    level[side] += qty;
    if (price !== null) limits.set(price, level);
  }

  const prices = [...limits.keys()].sort((a, b) => a - b);
  const running = (side: Side, order: Price[]) => {
    let total = market[side];
    return order.map((price) => (total += limits.get(price)?.[side] ?? 0));
  };
  return {
    prices,
    demand: running('buy', prices.toReversed()).reverse(),
    supply: running('sell', prices),
    market,
  };
}

/** The shares that would trade at a price. */
export function pairedAt({ prices, demand, supply, market }: Curves, price: Price): number {
  return Math.min(
    demand[prices.findIndex((limit) => limit >= price)] ?? market.buy,
    supply[prices.findLastIndex((limit) => limit <= price)] ?? market.sell,
  );
}

/** The indicator's price for all that the curves count. Before the open and close, only the near price has the book. */
export function crossingPriceOf({ indicator }: Conditions): PriceText | null {
  const scheduled = indicator?.kind === 'open' || indicator?.kind === 'close';
  return (scheduled ? indicator.near : indicator?.price) ?? null;
}

/** Whether the curves pair the most shares at the indicator's price. Events leave out some terms that a cross heeds. */
export function agrees(curves: Curves, market: Conditions): boolean {
  const { cause, collars, indicator } = market;
  const crossing = crossingPriceOf(market);
  if (crossing === null) return true;
  const paired = pairedAt(curves, priceOf(crossing));
  if (cause && paired !== indicator?.paired) return false;
  // A closing cross's limits may keep it from the best price.
  if (collars && closingCrossOf(market)) return true;
  return curves.demand.every((shares, index) => Math.min(shares, curves.supply[index] as number) <= paired);
}
