import { hoursOn, type TradingDate, type TradingHours } from '../../market/calendar.ts';
import type { DeclineLevel } from '../../market/commands.ts';
import type { Session, TradingState } from '../../market/events.ts';
import type { Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';

export interface Day {
  date: TradingDate;
  hours: TradingHours;
  session: Session;
  state: TradingState;
  /** Regulation SHO, Rule 201. */
  shortSaleTest: 'triggered' | 'carried-over' | null;
  /** The reference prices that cap late orders for the coming cross, on the increment. */
  references: [sent: MarketTime, price: Price][];
  /** The day's deepest Market Decline, and until when it halts all stocks. */
  circuitBreaker: { level: DeclineLevel; until: MarketTime } | null;
  officialClose: Price | null;
  /** An IPO had not launched by the close, so `officialClose` is only its offering price and was never sent. */
  unlaunchedAtClose?: true;
  /** Set while the Extended Trading Close runs. */
  extendedClose: { price: Price; matched: number } | null;
}

export function newDay(date: TradingDate): Day {
  return {
    date,
    hours: hoursOn(date),
    session: 'closed',
    state: 'trading',
    shortSaleTest: null,
    references: [],
    circuitBreaker: null,
    officialClose: null,
    extendedClose: null,
  };
}
