import type { Side } from '../../market/commands.ts';
import type { Ladder, Rung, Shares } from '../book/ladder.ts';
import { PriceList, type Priced } from '../book/price-list.ts';
import { UNLIMITED, type Sided, type Sign } from '../book/sided.ts';
import type { Market } from './market.ts';

interface Step extends Priced<Step>, Record<Side, number> {}

/** Prices that tie for the cross lie within this many steps of where supply meets demand. */
const NEARBY = 3;

const shares = (cross: number): Shares => ({ cross, book: 0, offset: 0 });
const rungOf = ({ price, buy, sell }: Step): Rung => ({ price, buy: shares(buy), sell: shares(sell) });

/**
 * Supply and demand while trading is stopped. From ten minutes on every order retests the auction, so this keeps a
 * cursor where the curves meet, and a test looks only at the prices around it.
 */
export class AuctionDepth {
  readonly unpriced: Record<Side, number> = { buy: 0, sell: 0 };
  private readonly steps = new PriceList<Step>();
  /** It stands just below this step, or with null above them all. */
  private cursor: Step | null = null;
  /** Buys limited above the cursor, and sells below it. */
  private buys = 0;
  private sells = 0;

  constructor(private readonly market: Market) {}

  add(sign: Sign, limit: Sided, change: number): void {
    const side = sign === 1 ? 'buy' : 'sell';
    if (limit === UNLIMITED) {
      this.unpriced[side] += change;
      return;
    }
    // An order ranked at a midpoint can trade only at the increments short of it.
    const price = Math.abs(this.market.pilot.grid.floor(limit));
    const step =
      this.steps.get(price) ?? this.steps.insert({ price, lower: null, higher: null, buy: 0, sell: 0 });
    step[side] += change;
    const aboveCursor = this.cursor !== null && price >= this.cursor.price;
    if (side === 'buy' && aboveCursor) this.buys += change;
    if (side === 'sell' && !aboveCursor) this.sells += change;
    if (step.buy > 0 || step.sell > 0) return;
    if (step === this.cursor) this.cursor = step.higher;
    this.steps.remove(step);
  }

  /** The part of the ladder that can hold the cross price. What lies beyond counts as unpriced. */
  ladder(): Ladder {
    this.moveCursor();
    const rungs: Rung[] = [];
    let buys = this.unpriced.buy + this.buys;
    let sells = this.unpriced.sell + this.sells;
    for (let step = this.belowCursor, n = 0; step !== null && n < NEARBY; step = step.lower, n++) {
      rungs.unshift(rungOf(step));
      sells -= step.sell;
    }
    for (let step = this.cursor, n = 0; step !== null && n < NEARBY; step = step.higher, n++) {
      rungs.push(rungOf(step));
      buys -= step.buy;
    }
    return { rungs, buy: shares(buys), sell: shares(sells) };
  }

  private get belowCursor(): Step | null {
    return this.cursor === null ? this.steps.highest : this.cursor.lower;
  }

  /** To the lowest place at which supply exceeds demand. */
  private moveCursor(): void {
    const unpriced = this.unpriced.buy - this.unpriced.sell;
    for (let step = this.belowCursor; step !== null && unpriced + this.buys < this.sells; step = step.lower) {
      this.buys += step.buy;
      this.sells -= step.sell;
      this.cursor = step;
    }
    for (let step = this.cursor; step !== null && unpriced + this.buys >= this.sells; step = step.higher) {
      this.buys -= step.buy;
      this.sells += step.sell;
      this.cursor = step.higher;
    }
  }
}
