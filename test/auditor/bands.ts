import type { EventOf } from '../../shared/market/events.ts';
import type { AuditedMarket } from './market.ts';
import { DOLLAR, dollars, MINUTE, NICKEL, SECOND, units } from './units.ts';

const WINDOW = 5 * MINUTE;
const MINIMUM_AGE = 30 * SECOND;

/** Judges computed Price Bands: the LULD Plan, Section V and Appendix A. */
export class Bands {
  private sales: { time: number; price: number }[] = [];
  private reference = 0;
  private since = 0;
  private scripted = false;
  private leftLimitState = false;
  /** The price of the cross that is opening or reopening the stock. */
  private opening: number | null = null;

  constructor(private readonly market: AuditedMarket) {}

  sale(price: number): void {
    if (this.market.bands) this.sales.push({ time: this.market.time, price });
  }

  cross({ kind, price }: EventOf<'cross'>): void {
    if (this.market.session === 'market' && (kind === 'open' || kind === 'halt')) this.opening = units(price);
  }

  /** Call it before the market takes the new state. */
  state({ state }: EventOf<'state'>): void {
    this.leftLimitState ||= this.market.state === 'limit' && state !== 'limit';
  }

  private mean(): { price: number; moved: boolean } | null {
    const { sales, reference } = this;
    while (sales[0] && sales[0].time + WINDOW <= this.market.time) sales.shift();
    if (sales.length === 0) return null;
    const sum = sales.reduce((total, { price }) => total + price, 0);
    const moved = Math.abs(sum - reference * sales.length) * 100 >= reference * sales.length;
    return {
      price: Math.round(sum / sales.length),
      moved: moved && this.market.time >= this.since + MINIMUM_AGE,
    };
  }

  private around(reference: number): { lower: number; upper: number } {
    const { security, time, hours, date, rules = date, inTestGroup } = this.market;
    const { previousClose, tier } = security;
    const [nearOpen, nearClose] = [time < hours.open + 15 * MINUTE, time >= hours.close - 25 * MINUTE];
    const doubled =
      rules < '2020-02-24' ? nearOpen || nearClose : nearClose && (tier === 1 || previousClose <= 3 * DOLLAR);
    const percent = previousClose > 3 * DOLLAR ? 5 * tier : previousClose >= 7500 ? 20 : 75;
    // In hundredths of $0.0001, so that nothing is a fraction.
    const width = Math.min(reference * percent, percent === 75 ? 150_000 : Infinity) * (doubled ? 2 : 1);
    const step = inTestGroup ? NICKEL : 100;
    const round = (sign: number, outward: (steps: number) => number) =>
      (inTestGroup ? outward : Math.round)((reference * 100 + sign * width) / (100 * step)) * step;
    // Each band is strictly beyond the Reference Price.
    const [under, over] = [
      (Math.ceil(reference / step) - 1) * step,
      (Math.floor(reference / step) + 1) * step,
    ];
    return {
      lower: Math.max(0, Math.min(under, round(-1, Math.floor))),
      upper: Math.max(over, round(1, Math.ceil)),
    };
  }

  publish(event: EventOf<'bands'>, scripted: boolean): void {
    const { market, opening } = this;
    // Computed bands that equal the scripted ones due at that moment pass for them, and then those come.
    if (
      this.scripted &&
      units(event.lower) === market.bands?.lower &&
      units(event.upper) === market.bands.upper
    )
      return;
    const reference = units(event.reference);
    const wrong = (why: string) =>
      market.report('luld', `the Reference Price is ${event.reference}, but ${why}`);
    if (!market.bands) {
      this.sales = opening === null ? [] : [{ time: market.time, price: opening }];
      if (opening !== null && reference !== opening) wrong(`the stock opened at ${dollars(opening)}`);
    } else if (!scripted && (this.scripted || market.state === 'limit')) wrong('the bands should hold');
    else if (!scripted && reference !== this.reference) {
      const mean = this.mean();
      if (mean?.price !== reference || !(mean.moved || this.leftLimitState))
        wrong('the mean has not moved there');
    }
    if (!market.bands || reference !== this.reference) this.since = market.time;
    Object.assign(this, { reference, scripted, opening: null, leftLimitState: false });
    market.bands = { lower: units(event.lower), upper: units(event.upper) };
  }

  /** Judges the market at rest. */
  check(): void {
    const { market, leftLimitState } = this;
    const { bands } = market;
    this.leftLimitState = false;
    if (!bands && market.session === 'market' && !market.stopped)
      market.report('luld', 'trading has no Price Bands');
    if (!bands || this.scripted || market.state === 'limit') return;
    const mean = this.mean();
    if (mean && (mean.moved || (leftLimitState && mean.price !== this.reference))) {
      market.report('luld', `the Reference Price should follow the mean to ${dollars(mean.price)}`);
    }
    const { lower, upper } = this.around(this.reference);
    // Near the edge of a price class after a dividend or split, rounding is not settled.
    if ((lower === bands.lower && upper === bands.upper) || market.classInDoubt) return;
    market.report('luld', `the Price Bands should be ${dollars(lower)} and ${dollars(upper)}`);
  }
}
