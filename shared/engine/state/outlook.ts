import { ABSENT, midpointOf, UNLIMITED, type Sided } from '../book/sided.ts';
import type { Market } from './market.ts';
import type { MarketSide } from './side.ts';

/** The prices that an order's place can depend on, named as a buyer sees them. */
export const Signal = {
  /** Other venues' best offer, while it is protected. */
  protectedOffer: 0,
  awayBid: 1,
  bid: 2,
  offer: 3,
  midpoint: 4,
  band: 5,
  /** The best offer displayed here, odd lots included. */
  shownOffer: 6,
  /** The best offer ranked here. */
  rankedOffer: 7,
  unpeggedOffer: 8,
  /** Rule 4702(b)(7): the best bid, or else the last sale, or else the previous close. */
  marketMakerReference: 9,
} as const;
export type Signal = (typeof Signal)[keyof typeof Signal];
export const SIGNALS: readonly Signal[] = Object.values(Signal);

/**
 * The market as one side sees it. It records the range of each signal over which its answers stay the same. A rule
 * that reads prices only through it therefore need not run again until a signal leaves its range.
 */
export class Outlook {
  /** Inclusive. */
  readonly low = new Int32Array(SIGNALS.length);
  readonly high = new Int32Array(SIGNALS.length);

  constructor(
    readonly market: Market,
    readonly side: MarketSide,
    /** An Intermarket Sweep Order's outlook has no protected quotes: Rule 4703(j). */
    private readonly sweeping = false,
  ) {}

  reset(): void {
    this.low.fill(ABSENT);
    this.high.fill(UNLIMITED);
  }

  value(signal: Signal): Sided {
    return (this.low[signal] = this.high[signal] = this.peek(signal));
  }

  isAbove(signal: Signal, price: Sided): boolean {
    const above = this.peek(signal) > price;
    if (above) this.low[signal] = Math.max(this.low[signal] as number, price + 1, ABSENT);
    else this.high[signal] = Math.min(this.high[signal] as number, price);
    return above;
  }

  /** The lower of `price` and the signal. */
  cap(signal: Signal, price: Sided): Sided {
    return this.isAbove(signal, price - 1) ? price : this.value(signal);
  }

  /** Reads a signal and records nothing. */
  peek(signal: Signal): Sided {
    const { side, market } = this;
    const { contra } = side;
    switch (signal) {
      case Signal.protectedOffer:
        return market.day.session === 'market' && !this.sweeping ? -contra.away : UNLIMITED;
      case Signal.awayBid:
        return side.away;
      case Signal.bid:
        return side.national;
      case Signal.offer:
        return -contra.national;
      case Signal.midpoint:
        return midpointOf(side.national, -contra.national);
      case Signal.band:
        return side.band;
      case Signal.shownOffer:
        return -contra.book.bestShown;
      case Signal.rankedOffer:
        return -contra.book.best;
      case Signal.unpeggedOffer:
        return -Math.max(contra.away, contra.book.unpeggedQuote);
      case Signal.marketMakerReference: {
        const bid = Math.max(side.away, side.book.unpeggedQuote);
        return bid !== ABSENT ? bid : side.sign * (market.tape.lastSale ?? market.security.previousClose);
      }
    }
  }
}
