// The price of a cross: Rules 4752(d)(2), 4753(b)(2) and 4754(b)(2). All the crosses use these steps.
import type { Side } from '../../market/commands.ts';
import { MAX_PRICE, type Price } from '../../market/price.ts';
import type { Ladder, Rung, Shares } from '../book/ladder.ts';
import type { Bands } from '../state/bands.ts';
import type { PilotRules } from '../state/pilot.ts';

export interface Clearing {
  price: Price;
  paired: number;
  imbalance: number;
  side: Side | null;
}

export interface PriceSearch {
  pilot: PilotRules;
  /** A midpoint may be half of $0.0001 off a price. */
  anchor: number;
  range?: { low: Price; high: Price };
  /** Increments beyond the highest and lowest limits count too. */
  pastLimits?: boolean;
}

export interface Candidate extends Clearing {
  /** An order was entered at this price, and some of its side would stay unfilled. */
  leavesShares: boolean;
}

function accumulate(total: Shares, { cross, book, offset }: Shares, sign: 1 | -1): void {
  total.cross += sign * cross;
  total.book += sign * book;
  total.offset += sign * offset;
}

function available(own: Shares, other: Shares): number {
  return own.cross + own.book + Math.min(own.offset, other.cross);
}

const totalOf = ({ cross, book, offset }: Shares): number => cross + book + offset;

/** Imbalance-only shares that have nothing to offset stay unfilled too. */
function isLeft(entered: Shares, side: Shares, paired: number): boolean {
  return totalOf(entered) > 0 && totalOf(side) > paired;
}

function candidateAt(price: Price, buy: Shares, sell: Shares, rung: Rung | null): Candidate {
  const demand = available(buy, sell);
  const supply = available(sell, buy);
  const imbalance = Math.max(0, buy.cross - supply, sell.cross - demand);
  const paired = Math.min(demand, supply);
  return {
    price,
    paired,
    imbalance,
    side: imbalance === 0 ? null : buy.cross > supply ? 'buy' : 'sell',
    leavesShares: rung !== null && (isLeft(rung.buy, buy, paired) || isLeft(rung.sell, sell, paired)),
  };
}

/** Most shares, then least imbalance, then a price that leaves shares, then nearest the anchor, then higher. */
function isBetter(a: Candidate, b: Candidate, anchor: Price): boolean {
  const order =
    a.paired - b.paired ||
    b.imbalance - a.imbalance ||
    Number(a.leavesShares) - Number(b.leavesShares) ||
    Math.abs(b.price - anchor) - Math.abs(a.price - anchor) ||
    a.price - b.price;
  return order > 0;
}

/**
 * The best of every increment from the lowest limit to the highest, and the anchor. Between two limits only the
 * increment nearest the anchor can win, so only that is tried. `paired` is 0 if nothing crosses.
 */
export function findPrice({ rungs, ...always }: Ladder, search: PriceSearch): Candidate {
  const { pilot, anchor, range, pastLimits = false } = search;
  const { grid } = pilot;
  const { low = 1, high = Infinity } = range ?? {};
  // A Test Group's cross stays on its grid, even if the anchor is off it.
  const target = pilot.testGroup ? grid.nearest(anchor) : Math.round(anchor);

  const buy = { ...always.buy };
  const sell = { ...always.sell };
  for (const rung of rungs) accumulate(buy, rung.buy, 1);

  let best: Candidate | null = null;
  const consider = (price: Price, rung: Rung | null): void => {
    if (price < low || price > high) return;
    const candidate = candidateAt(price, buy, sell, rung);
    if (best === null || isBetter(candidate, best, anchor)) best = candidate;
  };
  const between = (floor: Price, ceiling: Price, inner: boolean): void => {
    if (floor < target && target < ceiling) return consider(target, null);
    if (!inner && !pastLimits) return;
    const price = target <= floor ? grid.above(floor) : grid.below(ceiling);
    if (floor < price && price < ceiling) consider(price, null);
  };

  let previous = 0;
  for (const rung of rungs) {
    between(previous, rung.price, previous > 0);
    accumulate(sell, rung.sell, 1);
    if (grid.allows(rung.price) || rung.price === target) consider(rung.price, rung);
    accumulate(buy, rung.buy, -1);
    previous = rung.price;
  }
  between(previous, Infinity, false);
  return best ?? { price: target, paired: 0, imbalance: 0, side: null, leavesShares: false };
}

/** Rule 4754(b)(6)(D) and (7)(D): a last tie goes to the limit on the side of the imbalance, if there is one. */
export function findPriceWithin(
  ladder: Ladder,
  pilot: PilotRules,
  { reference, lower, upper }: Bands,
): Clearing {
  const range = {
    low: pilot.grid.ceil(Math.max(1, lower)),
    high: pilot.grid.floor(Math.min(upper, MAX_PRICE)),
  };
  const search = (anchor: Price): Candidate => findPrice(ladder, { pilot, anchor, range, pastLimits: true });
  const best = search(reference);
  return best.side === null || best.leavesShares
    ? best
    : search(best.side === 'buy' ? range.high : range.low);
}
