import type { EventOf } from '../../shared/market/events.ts';
import type { AuditedMarket } from './market.ts';
import { isClosingCross, isHere, type Sale } from './tape.ts';
import { dollars, MINUTE, units } from './units.ts';

const counts = (sale: Sale) => sale.lastSale && sale.marketHours;

/** Judges the official close: Rule 4754(b)(4) and (6)(B)(ii). */
export class OfficialClose {
  /** As last published today. */
  price: number | null = null;

  constructor(private readonly market: AuditedMarket) {}

  private get due(): number {
    const { tape, security } = this.market;
    const here = (sale: Sale) => security.listing === 'nasdaq' && isHere(sale) && counts(sale);
    return tape.last(isClosingCross) ?? tape.last(here) ?? tape.last(counts) ?? security.previousClose;
  }

  private get mayCorrect(): boolean {
    return this.market.time < this.market.hours.close + 75 * MINUTE;
  }

  publish(event: EventOf<'officialClose'>): void {
    const { market, due } = this;
    const price = units(event.price);
    if (market.security.ipo) market.report('session', 'an IPO that has not traded has no official close');
    else if (this.price !== null && !this.mayCorrect)
      market.report('session', 'it is too late to correct the close');
    else if (Math.abs(price - due) > (due === market.security.previousClose ? market.slack : 0))
      market.report('session', `the official close should be ${dollars(due)}`);
    this.price = price;
  }

  /** Judges the market at rest after a review. */
  check(): void {
    const { market, price, due } = this;
    if (price !== null && this.mayCorrect && Math.abs(price - due) > market.slack)
      market.report('session', `the official close should be corrected to ${dollars(due)}`);
  }

  /** Ends the day, and gives the next one's previous close. For a stock listed elsewhere the last print stands for it. */
  carry(): number {
    const { market, price } = this;
    const { tape, security } = market;
    // An IPO that launches after the close has none, and its last execution stands for it.
    const launched = tape.sales.some(({ cross, time }) => cross === 'ipo' && time >= market.hours.close);
    const close = price ?? (launched ? tape.lastHere() : undefined);
    if (market.session !== 'closed' || (close === undefined && !security.ipo))
      market.report('session', `${market.date} did not run to its end`);
    this.price = null;
    const printed = (sale: Sale) => security.listing !== 'nasdaq' && !isHere(sale) && counts(sale);
    return tape.last(printed) ?? close ?? security.previousClose;
  }
}
