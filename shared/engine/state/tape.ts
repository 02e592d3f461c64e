import type { Price } from '../../market/price.ts';
import type { Security } from '../../market/security.ts';
import { MINUTE, type MarketTime } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import { Log } from '../book/log.ts';

/** The LULD Plan, V(A)(1). */
export const MEAN_WINDOW = 5 * MINUTE;

export type Sale = [time: MarketTime, price: Price];
/** `reference` is the last sale before it. `closing` tells a closing cross from a post-market trade of that instant. */
export type Execution = [time: MarketTime, price: Price, reference: Price, closing: 0 | 1];

interface Circumstances {
  time: MarketTime;
  security: Security;
  rulebook: Rulebook;
}

/** What has traded, here and elsewhere. A sale is a trade that may set the last sale: a round lot, or a cross. */
export class Tape {
  lastSale: Price | null = null;
  lastSaleInMarketHours: Price | null = null;
  /** This exchange's own. */
  lastExecution: Sale | null = null;
  lastExecutionInMarketHours: Price | null = null;
  lastMatch = 0;
  /** The match numbers of each Rule 4120(c)(10) reopening, first and last. */
  reopenings: [number, number][] = [];
  broken: number[] = [];

  /** The sales in the five-minute mean. */
  readonly window = new Log<Sale>(2);
  windowSum = 0;
  /** When the oldest sale leaves the mean. */
  nextExit: MarketTime = Infinity;
  /** Match `n` is entry `n - 1`, for as long as it can be reviewed. */
  readonly executions = new Log<Execution>(4);

  constructor(private readonly forgetsExecutions: boolean) {}

  nextMatch({ time, security, rulebook }: Circumstances, price: Price, closing = false): number {
    const { executions } = this;
    this.lastMatch++;
    if (this.forgetsExecutions) return this.lastMatch;
    executions.push([time, price, this.lastSale ?? security.previousClose, closing ? 1 : 0]);
    const oldest = time - rulebook.review.outlier.window;
    while (executions.oldestTime < oldest) executions.shift();
    return this.lastMatch;
  }

  addToWindow(sale: Sale): void {
    this.window.push(sale);
    this.windowSum += sale[1];
    if (this.window.size === 1) this.nextExit = sale[0] + MEAN_WINDOW;
  }

  age(time: MarketTime): void {
    while (this.nextExit <= time) {
      this.windowSum -= this.window.cell(this.window.first, 1);
      this.window.shift();
      this.nextExit = this.window.oldestTime + MEAN_WINDOW;
    }
  }

  clearWindow(): void {
    this.window.restart();
    this.windowSum = 0;
    this.nextExit = Infinity;
  }

  startDay(): void {
    this.lastSale = this.lastSaleInMarketHours = this.lastExecution = this.lastExecutionInMarketHours = null;
    this.clearWindow();
    this.executions.restart(this.lastMatch);
  }
}
