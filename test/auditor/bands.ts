import type { EventOf } from '../../shared/market/events.ts';
import type { Security } from '../../shared/market/security.ts';
import { midpointOf, type AuditedMarket } from './market.ts';
import { DOLLAR, dollars, MINUTE, NICKEL, SECOND, units } from './units.ts';

const WINDOW = 5 * MINUTE;
const MINIMUM_AGE = 30 * SECOND;
const TRIPLED = 30 * SECOND;

/** Appendix A, before any doubling. It is in hundredths of $0.0001. */
export function bandWidth({ previousClose, tier, leverage = 1 }: Security, reference: number): number {
  const percent = previousClose > 3 * DOLLAR ? 5 * tier : previousClose >= 7500 ? 20 : 75;
  const width = Math.min(reference * percent, percent === 75 ? 150_000 : Infinity);
  return tier === 2 ? (width * Math.round(Math.abs(leverage) * 100)) / 100 : width;
}

/** Judges computed Price Bands: the LULD Plan, Section V and Appendix A. */
export class Bands {
  private sales: { time: number; price: number }[] = [];
  private reference = 0;
  private since = 0;
  private scripted = false;
  private leftLimitState = false;
  /** A pause or halt has just ended. */
  private reopened = false;
  /** The price of the cross that is opening or reopening the stock. */
  private opening: number | null = null;

  constructor(private readonly market: AuditedMarket) {}

  sale(price: number): void {
    if (this.market.bands) this.sales.push({ time: this.market.time, price });
  }

  cross({ kind, price }: EventOf<'cross'>): void {
    if (this.market.session === 'market' && !kind.endsWith('close')) this.opening = units(price);
  }

  /** Call it before the market takes the new state. */
  state({ state }: EventOf<'state'>): void {
    this.reopened ||= this.market.stopped && this.market.session === 'market';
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
    const { security, time, hours, era, tripled, inTestGroup } = this.market;
    const { previousClose, tier } = security;
    const [nearOpen, nearClose] = [time < hours.open + 15 * MINUTE, time >= hours.close - 25 * MINUTE];
    const doubled = era.lessDoubling
      ? nearClose && (tier === 1 || previousClose <= 3 * DOLLAR)
      : nearOpen || nearClose;
    const times = tripled && time < tripled.from + TRIPLED ? 3 : doubled ? 2 : 1;
    const width = bandWidth(security, reference) * times;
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

  /** The Plan, V(B) and (C). Undefined after a reopening with no trade, for which the text is not to hand. */
  private firstReference(): number | undefined {
    const { market, opening } = this;
    const { listing, previousClose } = market.security;
    if (this.reopened) return market.tripled?.reference ?? opening ?? undefined;
    if (listing !== 'nasdaq') return previousClose;
    return opening ?? ((!market.era.opensAtPreviousClose && midpointOf(market.ownQuote())) || previousClose);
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
      const first = scripted ? undefined : this.firstReference();
      const slack = first === market.security.previousClose ? market.slack : 0;
      if (first !== undefined && Math.abs(reference - first) > slack + 0.5)
        wrong(`it starts at ${dollars(first)}`);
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
    [this.leftLimitState, this.reopened] = [false, false];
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
