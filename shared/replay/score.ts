import type { Price } from '../market/price.ts';
import type { MarketTime } from '../market/time.ts';

export interface Miss {
  row: number;
  symbol: string;
  time: MarketTime;
  price: Price;
  /** The order that Nasdaq filled, and those that the engine did. */
  recorded: string;
  chosen: string[];
}

const MISSES_KEPT = 10;

export class Score {
  messages = 0;
  /** Of displayed orders, outside crosses. */
  executions = 0;
  scored = 0;
  agreed = 0;
  hiddenExecutions = 0;
  crosses = 0;
  /** Orders that left the book with no message. */
  forgotten = 0;
  /** Recorded orders that the engine would not take. */
  refused = 0;
  readonly disagreements: number[] = [];
  readonly #firstMisses: Miss[] = [];

  disagree(miss: Miss): void {
    if (this.disagreements.push(miss.row) <= MISSES_KEPT) this.#firstMisses.push(miss);
  }

  /** The first few disagreements, in full. */
  get firstMisses(): readonly Miss[] {
    return this.#firstMisses;
  }
}
