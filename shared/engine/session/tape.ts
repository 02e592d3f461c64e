import type { Price } from '../../market/price.ts';
import { MINUTE, type MarketTime } from '../../market/time.ts';
import { ASSUMED } from '../assumptions.ts';
import { Log } from './log.ts';

/** The LULD Plan, V(A)(1). */
export const MEAN_WINDOW = 5 * MINUTE;

export type Sale = [time: MarketTime, price: Price];
/** `reference` is the last sale before it. `closing` tells a closing cross from a post-market trade of that instant. */
export type Execution =
  | [time: MarketTime, price: Price, reference: Price]
  | [time: MarketTime, price: Price, reference: Price, closing: true];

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
  readonly window = new Log<Sale>();
  windowSum = 0;
  /** Match `n` is entry `n - 1`, for as long as it can be reviewed. */
  readonly executions = new Log<Execution>();

  constructor(private readonly forgetsExecutions: boolean) {}

  nextMatch(time: MarketTime, price: Price, previousClose: Price, closing = false): number {
    const { executions } = this;
    this.lastMatch++;
    if (this.forgetsExecutions) return this.lastMatch;
    const reference = this.lastSale ?? previousClose;
    executions.push(closing ? [time, price, reference, true] : [time, price, reference]);
    const oldest = time - ASSUMED.review.outlier.window;
    while ((executions.at(executions.first) as Execution)[0] < oldest) executions.shift();
    return this.lastMatch;
  }

  addToWindow(sale: Sale): void {
    this.window.push(sale);
    this.windowSum += sale[1];
  }

  /** When the oldest sale leaves the mean. */
  get nextExit(): MarketTime {
    const sale = this.window.at(this.window.first);
    return sale === undefined ? Infinity : sale[0] + MEAN_WINDOW;
  }

  age(time: MarketTime): void {
    while (this.nextExit <= time) {
      this.windowSum -= (this.window.at(this.window.first) as Sale)[1];
      this.window.shift();
    }
  }

  clearWindow(): void {
    this.window.restart();
    this.windowSum = 0;
  }

  startDay(): void {
    this.lastSale = this.lastSaleInMarketHours = this.lastExecution = this.lastExecutionInMarketHours = null;
    this.clearWindow();
    this.executions.restart(this.lastMatch);
  }
}
