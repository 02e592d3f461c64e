import type { Price } from '../../market/price.ts';
import type { Security } from '../../market/security.ts';
import { MINUTE, type MarketTime } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import { Log } from '../book/log.ts';
import type { Day } from './day.ts';
import { Mark, noneYet, takeIn, type Execution, type Latest } from './executions.ts';

/** The LULD Plan, V(A)(1). */
export const MEAN_WINDOW = 5 * MINUTE;

export type Sale = [time: MarketTime, price: Price];

/** A sale on another venue, and the match number of the last trade here before it. */
export interface Print {
  time: MarketTime;
  price: Price;
  afterMatch: number;
}

interface Circumstances {
  time: MarketTime;
  day: Day;
  security: Security;
  rulebook: Rulebook;
}

/** What has traded, here and elsewhere. A sale is a trade that may set the last sale: a round lot, or a cross. */
export class Tape {
  lastSale: Price | null = null;
  lastPrint: Print | null = null;
  lastPrintInMarketHours: Print | null = null;
  /** Of this exchange's executions that stand, and of those among them that can no longer be broken. */
  here: Latest = noneYet();
  lapsed: Latest = noneYet();
  lastMatch = 0;
  /** The match numbers of each reopening from a Trading Pause, first and last. */
  reopenings: [number, number][] = [];
  broken = new Set<number>();
  /** The trades that came after a sale that was then broken, each run with the sale that now counts. */
  corrections: [first: number, last: number, reference: Price][] = [];

  /** The sales in the five-minute mean. */
  readonly window = new Log<Sale>(2);
  windowSum = 0;
  /** When the oldest sale leaves the mean. */
  nextExit: MarketTime = Infinity;
  /** Match `n` is entry `n - 1`, for as long as it can be reviewed. */
  readonly executions = new Log<Execution>(4);

  constructor(private readonly forgetsExecutions: boolean) {}

  nextMatch({ time, day, security, rulebook }: Circumstances, price: Price, marks: number): number {
    const { executions } = this;
    const afterPrint = this.lastPrint?.afterMatch === this.lastMatch ? Mark.afterPrint : 0;
    const execution: Execution = [time, price, this.lastSale ?? security.previousClose, marks | afterPrint];
    takeIn(this.here, ++this.lastMatch, execution, day.hours);
    if (this.forgetsExecutions) return this.lastMatch;
    executions.push(execution);
    while (executions.oldestTime < time - rulebook.review.outlier.window) {
      const match = executions.first + 1;
      if (!this.broken.has(match))
        takeIn(this.lapsed, match, executions.at(match - 1) as Execution, day.hours);
      executions.shift();
    }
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
    this.lastSale = this.lastPrint = this.lastPrintInMarketHours = null;
    this.here = noneYet();
    this.lapsed = noneYet();
    this.corrections = [];
    this.clearWindow();
    this.executions.restart(this.lastMatch);
  }
}
