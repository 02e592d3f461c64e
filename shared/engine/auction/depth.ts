import type { Side } from '../../market/commands.ts';
import type { Price } from '../../market/price.ts';
import { searchByPrice } from '../book/search.ts';
import { UNLIMITED, type Sided, type Sign } from '../book/sided.ts';
import type { Market } from '../market.ts';
import { noShares, type Ladder } from './price.ts';

interface Step extends Record<Side, number> {
  price: Price;
}

/** Prices that tie for the cross lie within this many steps of where supply meets demand. */
const NEARBY = 3;

/**
 * Supply and demand while trading is stopped. From ten minutes on every order retests the auction, so this keeps a
 * cursor where the curves meet, and a test looks only at the prices around it.
 */
export class AuctionDepth {
  readonly unpriced: Record<Side, number> = { buy: 0, sell: 0 };
  private readonly steps: Step[] = [];
  private cursor = 0;
  /** Buys limited at the cursor's step or above it, and sells below it. */
  private buysFromCursor = 0;
  private sellsBeforeCursor = 0;

  constructor(private readonly market: Market) {}

  add(sign: Sign, limit: Sided, change: number): void {
    const side = sign === 1 ? 'buy' : 'sell';
    if (limit === UNLIMITED) {
      this.unpriced[side] += change;
      return;
    }
    // An order ranked at a midpoint can trade only at the increments short of it.
    const price = Math.abs(this.market.pilot.grid.floor(limit));
    const index = searchByPrice(this.steps, price);
    let step = this.steps[index];
    if (step?.price !== price) {
      this.steps.splice(index, 0, (step = { price, buy: 0, sell: 0 }));
      if (index < this.cursor) this.cursor++;
    }
    step[side] += change;
    if (side === 'buy' && index >= this.cursor) this.buysFromCursor += change;
    if (side === 'sell' && index < this.cursor) this.sellsBeforeCursor += change;
    if (step.buy > 0 || step.sell > 0) return;
    this.steps.splice(index, 1);
    if (index < this.cursor) this.cursor--;
  }

  /** The part of the ladder that can hold the cross price. What lies beyond counts as unpriced. */
  ladder(): Ladder {
    while (this.cursor > 0 && this.excessDemand() < 0) this.moveCursor(-1);
    while (this.cursor < this.steps.length && this.excessDemand() >= 0) this.moveCursor(1);

    const from = Math.max(0, this.cursor - NEARBY);
    const nearby = this.steps.slice(from, this.cursor + NEARBY);
    let buys = this.unpriced.buy + this.buysFromCursor;
    let sells = this.unpriced.sell + this.sellsBeforeCursor;
    nearby.forEach((step, i) => (from + i < this.cursor ? (sells -= step.sell) : (buys -= step.buy)));
    const shares = (cross: number): Ladder['buy'] => ({ ...noShares(), cross });
    return {
      rungs: nearby.map(({ price, buy, sell }) => ({ price, buy: shares(buy), sell: shares(sell) })),
      buy: shares(buys),
      sell: shares(sells),
    };
  }

  /** Demand less supply, just below the cursor's step. It falls as the cursor rises. */
  private excessDemand(): number {
    return this.unpriced.buy + this.buysFromCursor - this.unpriced.sell - this.sellsBeforeCursor;
  }

  private moveCursor(by: 1 | -1): void {
    const step = this.steps[by === 1 ? this.cursor : this.cursor - 1] as Step;
    this.buysFromCursor -= by * step.buy;
    this.sellsBeforeCursor += by * step.sell;
    this.cursor += by;
  }
}
