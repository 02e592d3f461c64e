import type { TradingDate } from '../../market/calendar.ts';
import type { HeldFor } from '../../market/events.ts';
import type { Port } from '../../market/port.ts';
import type { Security } from '../../market/security.ts';
import { formatTime, type MarketTime } from '../../market/time.ts';
import { rulebookOn } from '../../rulebook/rulebook.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import { Expiries } from '../book/expiries.ts';
import { byPriority, type Order, type Piece } from '../book/order.ts';
import { Registry } from '../book/registry.ts';
import { ABSENT, type Sided } from '../book/sided.ts';
import type { AwayQuote } from './away.ts';
import { NO_BANDS, type LuldState } from './bands.ts';
import { newDay, type Day } from './day.ts';
import type { AuctionDepth } from './depth.ts';
import type { Halt } from './halt.ts';
import { Outlook } from './outlook.ts';
import { Output, type EventSink } from './output.ts';
import { pilotRules, type PilotRules } from './pilot.ts';
import { MarketSide } from './side.ts';
import { Tape } from './tape.ts';
import { Watch } from './watch.ts';

export interface EngineSetup {
  security: Security;
  date: TradingDate;
  /** The day whose rulebook applies throughout. Without it, each day has its own. */
  rules?: TradingDate;
  /** Seeds random Reserve Size. */
  seed?: number;
  /** Keeps memory to the size of the book: ids may be used again, and finished orders and trades are unknown. */
  forgetFinished?: boolean;
}

/** All that one symbol's exchange knows. The rules are functions over it. */
export class Market {
  security: Security;
  /** These two are set by `takeUpRules`. */
  rulebook!: Rulebook;
  pilot!: PilotRules;
  readonly rules: TradingDate | undefined;
  day: Day;
  time: MarketTime = 0;
  readonly seed: number;

  readonly buy = new MarketSide(1);
  readonly sell = new MarketSide(-1);
  readonly sides = [this.buy, this.sell];
  quotes: AwayQuote[] = [];
  /** The NBBO as last published. */
  published: { buy: Sided; sell: Sided } = { buy: ABSENT, sell: ABSENT };

  readonly orders: Registry;
  lastRef = 0;
  readonly held: Record<HeldFor, Set<Order>> = {
    'halt-cross': new Set(),
    'opening-cross': new Set(),
    'closing-cross': new Set(),
    'extended-close': new Set(),
    'market-hours': new Set(),
    resumption: new Set(),
    'next-day': new Set(),
  };
  readonly expiries = new Expiries();
  /** Orders with Reserve Size that have lost shares in the present command. */
  readonly depleted = new Set<Order>();
  /** Pieces that the present command has put where they may yet meet a resting order. */
  readonly landed: Piece[] = [];
  private readonly buyers = new Outlook(this, this.buy);
  private readonly sellers = new Outlook(this, this.sell);
  readonly watch = new Watch([this.buyers, this.sellers]);

  readonly tape: Tape;
  luld: LuldState = NO_BANDS;
  /** The one against which the NBBO was last held. Most commands change neither. */
  luldFollowed: LuldState | null = null;
  /** Set while trading is paused or halted, and so is `depth` until the cross. */
  halt: Halt | null = null;
  depth: AuctionDepth | null = null;
  auctions = 0;

  readonly out: Output;

  constructor({ security, date, rules, seed = 0, forgetFinished = false }: EngineSetup, sink: EventSink) {
    this.security = security;
    this.rules = rules;
    this.day = newDay(date);
    this.seed = seed;
    this.buy.contra = this.sell;
    this.sell.contra = this.buy;
    this.orders = new Registry(forgetFinished);
    this.tape = new Tape(forgetFinished);
    this.out = new Output(security.symbol, date, sink);
    this.takeUpRules();
    this.setTime(0);
  }

  /** Puts the rules of `day` for `security` in force. No order may be on the book. */
  takeUpRules(): void {
    const rulebook = (this.rulebook = rulebookOn(this.rules ?? this.day.date));
    this.pilot = pilotRules(rulebook, this.security.group);
    for (const { book, supplemental } of this.sides) book.roundLot = supplemental.roundLot = this.roundLot;
    this.out.cite(rulebook.citations);
  }

  get roundLot(): number {
    return this.rulebook.roundLot;
  }

  /** Whether the port's orders are repriced as the market moves, and not only on entry. */
  isManaged(port: Port): boolean {
    return this.rulebook.protocols[port.protocol].managed;
  }

  setTime(time: MarketTime): void {
    this.time = time;
    this.out.time = formatTime(time);
  }

  sideOf(order: Order): MarketSide {
    return order.sign === 1 ? this.buy : this.sell;
  }

  outlookOf(order: Order): Outlook {
    return order.sign === 1 ? this.buyers : this.sellers;
  }

  /** Whether the best protected bid is above the best protected offer. */
  get crossed(): boolean {
    return this.buy.national + this.sell.national > 0;
  }

  /** Orders on the book, oldest first. They are chosen before they are sorted, which costs far more. */
  restingOrders(chosen: (order: Order) => boolean = () => true): Order[] {
    const firsts: Piece[] = [];
    for (const book of [this.buy.book, this.buy.supplemental, this.sell.book, this.sell.supplemental]) {
      for (const piece of book.above())
        if (piece === piece.order.firstPiece && chosen(piece.order)) firsts.push(piece);
    }
    return firsts.sort((a, b) => a.ref - b.ref).map((piece) => piece.order);
  }

  /** Orders that wait off the book for any of these, oldest first. */
  heldOrders(...until: HeldFor[]): Order[] {
    return until.flatMap((what) => [...this.held[what]]).sort(byPriority);
  }

  openOrders(): Order[] {
    return [...this.restingOrders(), ...Object.values(this.held).flatMap((orders) => [...orders])].sort(
      byPriority,
    );
  }
}
