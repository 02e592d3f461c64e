import type { CrossKind, EventOf, HaltCause } from '../../shared/market/events.ts';
import { within, type Range } from '../engine/brute-force.ts';
import { benchmarkPrices, bothWidened, firstCollars, widened, type Scheme } from './collars.ts';
import { forecast, forecastAhead, pressure, type Forecast } from './forecast.ts';
import type { AuditedMarket } from './market.ts';
import { DOLLAR, dollars, MINUTE, nanos, units } from './units.ts';

const PERIOD = 5 * MINUTE;

export interface Pause {
  bands: Range;
  /** +1 if the upper band was hit. */
  side: number;
}

/** Judges one reopening, from the start of its Display Only Period: Rules 4120(b)(4), 4121(d) and 4754(b)(6) and (7). */
export class Auction {
  readonly start: number;
  reference: number;
  collars: Range | null = null;
  /** Benchmark or Threshold Prices. */
  limits: Range | undefined;
  /** It has gone to the close. */
  closing = false;
  preLaunch = false;
  crossed = false;
  extension = 0;
  /** When it is next tested. */
  ends: number;
  /** The prices of its last three indicators. */
  private indicated: (number | null)[] = [];
  private readonly collared: boolean;
  private readonly lastTen: number;
  /** The side that was last under pressure. */
  private side: number;
  /** The book as the present period ended. */
  private tested: Forecast | null = null;

  constructor(
    private readonly market: AuditedMarket,
    readonly cause: HaltCause,
    private readonly pause?: Pause,
  ) {
    const { time, era, tape, hours, security } = market;
    const sale = tape.lastHere(cause === 'halt' ? 0 : hours.open - 15 * MINUTE);
    const hit = pause && (pause.side > 0 ? pause.bands.upper : pause.bands.lower);
    [this.start, this.side, this.reference] = [time, pause?.side ?? 0, hit ?? sale ?? security.previousClose];
    this.collared = { pause: true, halt: era.haltCollars, 'circuit-breaker': era.breakerCollars, ipo: false }[
      cause
    ];
    const long = cause === 'circuit-breaker' && era.breakerCollars;
    const first = cause === 'ipo' ? (era.shortIpoQuoting ? 10 : 15) * MINUTE : long ? 15 * MINUTE : PERIOD;
    const mayClose = this.collared && cause !== 'circuit-breaker' && time < hours.close;
    this.lastTen = mayClose ? hours.close - 10 * MINUTE : Infinity;
    this.ends = Math.max(time, Math.min(time + first, this.lastTen));
  }

  get kind(): CrossKind {
    if (this.closing) return this.pause ? 'luld-close' : 'hybrid-close';
    return this.cause === 'ipo' ? 'ipo' : 'halt';
  }

  private get scheme(): Scheme {
    const { era, security } = this.market;
    const byClose = this.pause && !era.stepByReference;
    return {
      cause: this.cause,
      reference: this.reference,
      classPrice: byClose ? security.previousClose : this.reference,
    };
  }

  private get bounded(): boolean {
    return this.closing && (!this.pause || this.market.era.benchmarkPrices);
  }

  private wrong(message: string): void {
    this.market.report('reopening', message);
  }

  /** The clock has moved, and nothing has yet happened at the new time. */
  reach(): void {
    const { market, ends } = this;
    if (market.time > ends) {
      this.wrong('a period ended, and the stock was neither released nor extended');
      this.ends = Infinity;
    }
    this.tested = market.time === ends ? forecastAhead(market, this.kind) : null;
  }

  indicator(price: number | null): void {
    this.indicated = [...this.indicated.slice(-2), price];
  }

  /** Whether an auction with no collars must be extended. Undefined if the rules leave it open. */
  private unsettled(book: Forecast): boolean | undefined {
    if (!book.sure) return undefined;
    if (pressure(book, null)) return true;
    const now = book.outcome?.price;
    const movedBy = (base: (...prices: number[]) => number) =>
      this.indicated.some(
        (was) => now && was && Math.abs(now - was) > Math.max(DOLLAR / 2, base(now, was) / 20),
      );
    return movedBy(Math.max) === movedBy(Math.min) ? movedBy(Math.max) : undefined;
  }

  private checkUntil(until: string | undefined): void {
    const told = until === undefined ? Infinity : nanos(until);
    if (told !== this.ends && this.ends < this.market.hours.end)
      this.wrong(`the period should not end at ${until}`);
  }

  /** A `state` event of `paused` or `quoting`, the first one included. */
  state({ until }: EventOf<'state'>, first: boolean): void {
    const { market, tested } = this;
    const { time, hours } = market;
    if (!this.closing && time >= this.lastTen) [this.closing, this.ends] = [true, hours.close];
    else if (first) return this.checkUntil(until);
    else if (time !== this.ends) return this.wrong('the auction changes in the middle of a period');
    else if (this.cause === 'ipo') [this.preLaunch, this.ends] = [true, Infinity];
    else if (this.closing ? this.bounded : this.collared)
      this.wrong('this auction cannot be put off by a minute');
    else {
      if (tested && this.unsettled(tested) === false) this.wrong('it is extended with no imbalance');
      this.ends += MINUTE;
    }
    this.checkUntil(until);
  }

  private extend(): Range[] {
    const { market, tested, collars, scheme } = this;
    if (market.time !== this.ends || !tested) this.wrong('the collars move in the middle of a period');
    const sides = tested?.sure ? [pressure(tested, collars)] : [1, -1];
    if (sides[0] === 0) this.wrong('it is extended with no imbalance');
    this.extension++;
    this.ends = Math.min(market.time + PERIOD, this.lastTen);
    return sides.map((side) => widened(scheme, collars!, side, this.extension));
  }

  collarsEvent(event: EventOf<'collars'>): void {
    const { market, collars, pause } = this;
    const told = { lower: units(event.lower), upper: units(event.upper) };
    const reference = units(event.reference);
    if (!this.collared || this.limits) return this.wrong('this auction has no such collars');
    if (
      !collars &&
      this.reference === market.security.previousClose &&
      Math.abs(reference - this.reference) < market.slack
    )
      this.reference = reference;
    if (reference !== this.reference) this.wrong(`the Auction Reference Price is ${dollars(this.reference)}`);

    let allowed: Range[];
    if (this.closing && (pause || collars)) {
      if (!this.bounded) return this.wrong('this closing cross has no limits');
      allowed = [
        pause ? benchmarkPrices(collars ?? pause.bands, this.side) : bothWidened(collars!, reference),
      ];
      this.limits = told;
    } else {
      allowed = collars ? this.extend() : [firstCollars(this.scheme, pause)];
      if (collars && told.upper > collars.upper) this.side = 1;
      else if (collars) this.side = -1;
      this.collars = told;
      if (event.extension !== this.extension) this.wrong(`this is extension ${this.extension}`);
    }
    this.checkUntil(event.until);
    const doubtful = pause && !market.era.stepByReference && market.classInDoubt;
    if (doubtful || allowed.some(({ lower, upper }) => lower === told.lower && upper === told.upper)) return;
    this.wrong(`the collars should be ${dollars(allowed[0]!.lower)} and ${dollars(allowed[0]!.upper)}`);
  }

  /** The stock is released: by a cross at `price`, with the book that it found, or with none. */
  release(cross?: { price: number; forecast: Forecast }): void {
    const { market, collars } = this;
    if (this.crossed || this.cause === 'ipo') return void (this.crossed = true);
    this.crossed = true;
    const atEnd = market.time === this.ends && (this.closing || market.time !== this.lastTen);
    const anyMoment = this.collared && !this.closing && this.extension >= 2 && market.time < this.lastTen;
    if (!atEnd && !anyMoment) this.wrong('the stock reopens in the middle of a period');
    const book = cross?.forecast ?? ((atEnd && this.tested) || forecast(market, this.kind));
    // Rule 4754(b)(6): the delayed LULD Closing Cross is given up after an hour.
    if (!cross && this.closing && market.time === market.hours.close + 60 * MINUTE) return;
    if (!cross && book.sure && book.outcome) market.report('cross', 'the stock reopens without its cross');
    if (this.bounded) return;
    const gated = this.collared && !this.closing;
    if (cross && gated && !within(collars, cross.price)) this.wrong('the stock reopens outside its collars');
    else if (gated ? book.sure && pressure(book, collars) : this.unsettled(book))
      this.wrong('the stock reopens with an imbalance');
  }

  /** Judges the market at rest. */
  check(): void {
    const { market, collars, closing } = this;
    if (this.crossed) return this.wrong('the cross has run, but the stock is not released');
    if (closing ? this.bounded && !this.limits : this.collared && !collars)
      this.wrong('no collars were sent');
    if (closing || this.extension < 2) return;
    const book = forecast(market, this.kind);
    if (book.sure && !pressure(book, collars))
      this.wrong('there is no imbalance, but the stock is not released');
  }
}
