import type { NextDayCommand } from '../../shared/market/commands.ts';
import type { CrossKind, Session, TradingState } from '../../shared/market/events.ts';
import type { Security } from '../../shared/market/security.ts';
import type { Auction } from './auction.ts';
import { Queue, type Order, type Place } from './book.ts';
import { closingTimetable, eraOf, openingTimetable, type Era, type Timetable } from './eras.ts';
import { Tape } from './tape.ts';
import { DOLLAR, hoursOf, NICKEL, type Sign } from './units.ts';

export type Check =
  | 'sequence'
  | 'time'
  | 'reply'
  | 'shares'
  | 'groundless-cancel'
  | 'time-in-force'
  | 'off-tick'
  | 'locking-display'
  | 'placement'
  | 'trade-through'
  | 'trade-at'
  | 'trading-increment'
  | 'limit'
  | 'band'
  | 'not-trading'
  | 'short-sale'
  | 'order-terms'
  | 'priority'
  | 'cross'
  | 'missed-trade'
  | 'nbbo'
  | 'session'
  | 'luld'
  | 'halt'
  | 'reopening'
  | 'timetable'
  | 'indicator'
  | 'extended-close'
  | 'review';

export interface Finding {
  check: Check;
  /** The event at which it came to light. */
  seq: number;
  message: string;
}

export interface AwayQuote {
  bid: number | null;
  ask: number | null;
  bidSize: number;
  askSize: number;
}

export interface NextDay {
  command: NextDayCommand;
  /** The time of the command before it. */
  after: number;
}

/** What the auditor has made of the commands and events so far. */
export class AuditedMarket {
  readonly findings: Finding[] = [];
  readonly security: Security;
  date!: string;
  hours!: ReturnType<typeof hoursOf>;
  era!: Era;
  timetable!: Record<'open' | 'close', Timetable>;
  tape!: Tape;
  time = 0;
  seq = 0;
  session: Session = 'closed';
  state: TradingState = 'trading';
  bands: { lower: number; upper: number } | null = null;
  /** The last trading day, counted from 0, on which the short sale price test applies. */
  shortTestUntil = -1;
  day = 0;
  /** When trading last stopped. */
  stoppedAt = 0;
  auction: Auction | null = null;
  /** The locked hidden orders as trading stopped, and the prices at which they count. */
  locks = new Map<Place, number>();
  /** The highest circuit breaker so far today. */
  breakerLevel = 0;
  /** The bands that follow a failed reopening. */
  tripled: { reference: number; from: number } | null = null;
  /** How far the previous close may be from ours, since the rules do not say how an adjusted one is rounded. */
  slack = 0;
  /** The national best bid when trading stopped. */
  lastBid: number | null = null;
  lastCancelled: Order | null = null;

  /** The day changes that are still to come. */
  readonly nextDays: NextDay[] = [];
  /** Open orders, by firm and id. */
  readonly orders = new Map<string, Order>();
  readonly places = new Map<number, Place>();
  readonly away = new Map<string, AwayQuote>();
  private readonly bids = new Queue(1);
  private readonly offers = new Queue(-1);

  constructor(
    security: Security,
    date: string,
    readonly rules?: string,
  ) {
    this.security = { ...security };
    this.begin(date);
  }

  begin(date: string): void {
    const [hours, era] = [hoursOf(date), eraOf(this.rules ?? date)];
    const timetable = { open: openingTimetable(era, hours.open), close: closingTimetable(era, hours.close) };
    Object.assign(this, { date, hours, era, timetable, tape: new Tape() });
  }

  report(check: Check, message: string): void {
    this.findings.push({ check, seq: this.seq, message });
  }

  side(sign: Sign): Queue {
    return sign > 0 ? this.bids : this.offers;
  }

  find(firm: string, id: string): Order | undefined {
    return this.orders.get(keyOf(firm, id));
  }

  get stopped(): boolean {
    return this.state === 'paused' || this.state === 'halted' || this.state === 'quoting';
  }

  /** Rules 4120(b)(4)(A)(i)b. and 4121(b)(ii). */
  get takesOrders(): boolean {
    const refusing = this.stopped && this.security.listing !== 'nasdaq';
    return this.session !== 'closed' && this.breakerLevel < 3 && !refusing;
  }

  /** The one kind of cross that could run now. */
  get crossDue(): CrossKind | undefined {
    if (this.stopped) return this.auction?.kind;
    return this.time === this.hours.open ? 'open' : this.time === this.hours.close ? 'close' : undefined;
  }

  /** Other venues' quotes are protected in Market Hours only. */
  get protecting(): boolean {
    return this.session === 'market';
  }

  get shortTest(): boolean {
    return this.day <= this.shortTestUntil;
  }

  get inTestGroup(): boolean {
    return this.security.group !== 'control';
  }

  get classInDoubt(): boolean {
    return [7500, 3 * DOLLAR].some((edge) => Math.abs(this.security.previousClose - edge) < this.slack);
  }

  tickAt(price: number): number {
    return this.inTestGroup ? NICKEL : price >= DOLLAR ? 100 : 1;
  }

  onTick(price: number): boolean {
    return price > 0 && price % this.tickAt(price) === 0;
  }

  /** The band that an order on this side may not pass. */
  band(sign: Sign): number | null {
    return this.bands && (sign > 0 ? this.bands.upper : this.bands.lower);
  }

  /** A bid above the upper band, or an offer below the lower, cannot be executed and so is left out. */
  awayPrice(quote: AwayQuote, sign: Sign): number | null {
    const price = sign > 0 ? quote.bid : quote.ask;
    const band = this.band(sign);
    return price === null || (band !== null && sign * (price - band) > 0) ? null : price;
  }

  awayBest(sign: Sign): number | null {
    let best: number | null = null;
    for (const quote of this.away.values()) best = better(sign, best, this.awayPrice(quote, sign));
    return best;
  }

  /** The national best bid, or offer. */
  best(sign: Sign): number | null {
    return better(sign, this.awayBest(sign), this.side(sign).quote(this.band(sign)));
  }

  /** The bid that the short sale price test goes by. */
  get testBid(): number | null {
    return this.stopped ? this.lastBid : this.best(1);
  }

  ownQuote(): Nbbo {
    return { bid: this.bids.quote(this.band(1)), ask: this.offers.quote(this.band(-1)) };
  }

  nbbo(): Nbbo {
    return { bid: this.best(1), ask: this.best(-1) };
  }
}

export interface Nbbo {
  bid: number | null;
  ask: number | null;
}

export const keyOf = (firm: string, id: string) => `${firm.length}:${firm}${id}`;
export const isCrossed = ({ bid, ask }: Nbbo) => bid !== null && ask !== null && bid > ask;
export const midpointOf = ({ bid, ask }: Nbbo) => (bid === null || ask === null ? null : (bid + ask) / 2);

function better(sign: Sign, a: number | null, b: number | null): number | null {
  return a === null || (b !== null && sign * (b - a) > 0) ? b : a;
}
