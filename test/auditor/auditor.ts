// Judges one symbol's events by the rules. It shares no code with the engine, and never reads a `reason` or `rule`.
import type { Command } from '../../shared/market/commands.ts';
import type { EventOf, MarketEvent } from '../../shared/market/events.ts';
import type { Security } from '../../shared/market/security.ts';
import { BandHeld } from './band-held.ts';
import { Bands } from './bands.ts';
import { nameOf, type Order, type Place } from './book.ts';
import { Cross } from './crosses.ts';
import { Day } from './day.ts';
import { ExtendedClose } from './extended-close.ts';
import { Halts } from './halts.ts';
import { Indicators } from './indicators.ts';
import { locksOf } from './interest.ts';
import { Ledger } from './ledger.ts';
import { Luld } from './luld.ts';
import { AuditedMarket, type Finding, type Nbbo } from './market.ts';
import { OfficialClose } from './official-close.ts';
import { checkTopOfBook, mayCancel } from './placing.ts';
import { Replies } from './replies.ts';
import { Reviews } from './reviews.ts';
import { isClosingCross, type Sale } from './tape.ts';
import { Timetables } from './timetable.ts';
import { Trading } from './trading.ts';
import { dollars, LOT, nanos, optionalUnits, units } from './units.ts';

export type { Check, Finding } from './market.ts';

const FIRST_EVENTS = ['quote', 'print', 'rejected', 'circuitBreaker', 'review', 'cross'];

/** Tell it each command before that command's events. All commands may come first. */
export class Auditor {
  readonly market: AuditedMarket;
  private readonly bands: Bands;
  private readonly reviews: Reviews;
  private readonly replies: Replies;
  private readonly ledger: Ledger;
  private readonly trading: Trading;
  private readonly luld: Luld;
  private readonly day: Day;
  private readonly halts: Halts;
  private readonly bandHeld: BandHeld;
  private readonly timetables: Timetables;
  private readonly extendedClose: ExtendedClose;
  private readonly indicators: Indicators;
  private readonly officialClose: OfficialClose;
  private reviewed = false;
  private cross: Cross | null = null;
  private published: Nbbo = { bid: null, ask: null };
  private timeText = '';
  private lastType = '';
  private matches = 0;
  private atRest = true;
  private expiryCheckedAt = -1;

  constructor({ security, date, rules }: { security: Security; date: string; rules?: string }) {
    const market = (this.market = new AuditedMarket(security, date, rules));
    this.replies = new Replies(market);
    this.ledger = new Ledger(market);
    this.trading = new Trading(market);
    this.luld = new Luld(market);
    this.day = new Day(market);
    this.bands = new Bands(market);
    this.reviews = new Reviews(market);
    this.halts = new Halts(market);
    this.bandHeld = new BandHeld(market);
    this.timetables = new Timetables(market);
    this.extendedClose = new ExtendedClose(market);
    this.indicators = new Indicators(market, this.extendedClose);
    this.officialClose = new OfficialClose(market);
  }

  command(command: Command): void {
    if (command.action === 'nextDay') this.market.nextDays.push({ command, after: this.replies.until.time });
    this.replies.expect(command);
  }

  event(event: MarketEvent): void {
    const { market } = this;
    const newDay = event.date !== market.date;
    const time = event.time === this.timeText ? market.time : nanos(event.time);
    if (newDay || time !== market.time) this.rest();
    if (event.date < market.date || (!newDay && !(time >= market.time))) {
      market.report('time', `time goes back to ${event.date} ${event.time}`);
    } else if (newDay) this.begin(event.date);
    if (time !== market.time) this.reach(time);
    this.timeText = event.time;

    // A routed order's own quote event could pass for the answer to a command.
    const pending = this.replies.outcome(event);
    const command =
      pending || (this.lastType === 'routed' && event.type === 'quote')
        ? undefined
        : this.replies.match(event, time);
    this.lastType = event.type;
    // A reply, a quote and the like are the first event of its command, so all that came before it is complete.
    if (command && ('port' in command || FIRST_EVENTS.includes(event.type))) this.rest(true);
    // A pause that a Limit State brings can pass for a declared one, and comes ahead of the indicator.
    if (command && command.action !== 'pause') this.indicators.settle();
    if (event.seq !== ++market.seq || event.symbol !== market.security.symbol) {
      market.report('sequence', `${event.symbol} ${event.seq} is out of sequence`);
      market.seq = event.seq;
    }
    if (this.cross && !(event.type === 'trade' && event.cross === this.cross.kind)) this.endCross();
    if (command && 'port' in command && command.action !== 'refused') this.timetables.request(command, event);
    if (event.type !== 'imbalance') this.atRest = false;
    this.apply(event, pending ?? command);
  }

  /** Call it after the last event. */
  finish(): Finding[] {
    const { market, replies } = this;
    this.rest();
    replies.dropBefore('9999', 0);
    if (replies.until.date > market.date) market.report('session', `${replies.until.date} never begins`);
    else if (replies.until.date === market.date && replies.until.time > market.time) {
      this.reach(replies.until.time);
      this.rest(true);
    }
    return market.findings;
  }

  private begin(date: string): void {
    const { market } = this;
    const next = market.nextDays.shift();
    this.halts.end(next);
    this.day.begin(date, this.officialClose.carry(), next?.command);
    this.halts.begin();
    this.timetables.begin();
    this.extendedClose.end();
    market.time = 0;
  }

  /** Moves the clock, with the market at rest. */
  private reach(time: number): void {
    const before = this.market.time;
    this.market.time = time;
    this.indicators.reach(before);
    this.halts.reach();
    this.day.reach();
  }

  private endCross(): void {
    if (!this.cross) return;
    this.cross.finish();
    this.cross = null;
  }

  /** A trade anywhere. An odd lot is not last-sale eligible. */
  private sale(price: number, qty: number, source: Pick<Sale, 'match' | 'cross'> = {}): void {
    const { market } = this;
    const { time, tape, session } = market;
    const lastSale = source.cross ? source.cross !== 'extended-close' : qty >= LOT;
    const marketHours = session === 'market' && (!market.stopped || source.cross !== undefined);
    const sale = { ...source, price, time, lastSale, marketHours };
    if (source.match) this.reviews.execution(sale, this.cross?.after ?? tape.sales.length);
    tape.sales.push(sale);
    if (source.cross || !lastSale || !marketHours) return;
    this.day.sale(price);
    this.bands.sale(price);
  }

  private rest(evenIfUnchanged = false): void {
    const { market, published } = this;
    this.indicators.settle();
    if (this.atRest && !evenIfUnchanged) return;
    this.endCross();
    this.trading.end();
    this.ledger.balance();
    this.day.check();
    if (this.expiryCheckedAt !== market.time) this.day.checkExpiry();
    this.expiryCheckedAt = market.time;
    const nbbo = market.nbbo();
    this.luld.check(nbbo);
    this.bands.check();
    if (this.atRest) return;
    this.atRest = true;
    for (const judge of [this.halts, this.bandHeld, this.timetables, this.extendedClose, this.replies])
      judge.check();
    if (this.reviewed) for (const judge of [this.reviews, this.officialClose]) judge.check();
    this.reviewed = false;
    this.trading.checkBookUncrossed();
    checkTopOfBook(market, 1);
    checkTopOfBook(market, -1);
    // Quotes are not firm while trading is stopped.
    if (!market.stopped && (nbbo.bid !== published.bid || nbbo.ask !== published.ask)) {
      market.report('nbbo', `the NBBO is ${dollars(nbbo.bid)} x ${dollars(nbbo.ask)}, not as last published`);
    }
  }

  private apply(event: MarketEvent, command: Command | undefined): void {
    const { market, ledger, trading, halts, day } = this;
    switch (event.type) {
      case 'accepted':
        return command?.action === 'order' ? trading.arrive(ledger.accept(event, command)) : undefined;
      case 'rejected':
        return command && this.refused(command);
      case 'replaced': {
        const order = command?.action === 'replace' && ledger.replace(event, command);
        return order ? trading.arrive(order, true) : undefined;
      }
      case 'posted':
      case 'repriced':
      case 'held':
      case 'cancelled':
      case 'cancelPending':
      case 'adjusted':
      case 'routed': {
        const order = ledger.order(event.firm, event.id);
        return order && this.applyToOrder(order, event, command);
      }
      case 'trade':
        return this.trade(event);
      case 'cross':
        return this.beginCross(event, command);
      case 'imbalance':
        this.timetables.indicator(event);
        return this.indicators.indicator(event);
      case 'circuitBreaker':
        return command ? halts.breaker(event.level, true) : market.report('halt', 'nothing fell');
      case 'quote':
        if (command?.action === 'quote') market.away.set(command.venue, { ...command });
        return;
      case 'print':
        return this.sale(units(event.price), event.qty);
      case 'review':
        this.reviews.review(event, command !== undefined);
        if (market.tape.closingCrossBroken) this.extendedClose.end();
        this.reviewed = true;
        return;
      case 'nbbo':
        this.published = { bid: optionalUnits(event.bid), ask: optionalUnits(event.ask) };
        return;
      case 'bands':
        halts.bands(command !== undefined);
        return this.bands.publish(event, command !== undefined);
      case 'state':
        return this.state(event, command);
      case 'collars':
        return market.auction
          ? market.auction.collarsEvent(event)
          : market.report('reopening', 'there are collars but no auction');
      case 'processorNotice':
        return halts.cannotReopen();
      case 'session':
        return day.session(event);
      case 'officialClose':
        return this.officialClose.publish(event);
      case 'shortSaleTest':
        return day.shortSaleTest(event);
    }
  }

  private refused(command: Command): void {
    if (command.action === 'order') this.extendedClose.refused(command);
    else if (command.action === 'circuitBreaker') this.halts.breaker(command.level, false);
    else if (command.action === 'launch') this.halts.launch(command, false);
    else if (command.action === 'resume') this.halts.resumeRefused();
  }

  private state(event: EventOf<'state'>, command: Command | undefined): void {
    const { market } = this;
    this.bands.state(event);
    this.luld.state(event, command);
    this.halts.state(event, command);
    if (!market.stopped && ['paused', 'halted'].includes(event.state)) {
      [market.lastBid, market.locks, market.tripled] = [market.best(1), locksOf(market), null];
      this.bandHeld.stop();
      market.stoppedAt = market.time;
      this.indicators.stop();
    }
    market.state = event.state;
    if (market.stopped) market.bands = null;
    else this.ledger.resume();
  }

  private beginCross(event: EventOf<'cross'>, command: Command | undefined): void {
    const { market } = this;
    if (event.kind === 'ipo') this.halts.launch(command?.action === 'launch' ? command : undefined, true);
    this.day.cross(event);
    this.bands.cross(event);
    this.cross = new Cross(market, event);
    market.auction?.release(this.cross);
    if (isClosingCross({ cross: event.kind })) this.extendedClose.closingCross(this.cross.price);
  }

  private applyToOrder(order: Order, event: MarketEvent, command: Command | undefined): void {
    const { market, ledger, trading } = this;
    switch (event.type) {
      case 'posted':
      case 'repriced':
        if (event.type === 'repriced') this.bandHeld.reprice(order);
        trading.checkNothingLeft(order);
        trading.end(order);
        return ledger.post(order, event);
      case 'held':
        if (event.until === 'extended-close') this.extendedClose.join(order);
        ledger.hold(order, event);
        return this.timetables.held(order);
      case 'cancelled':
        if (!command && !mayCancel(market, order)) {
          market.report('groundless-cancel', `no rule cancels ${nameOf(order)}`);
        }
        if (!command) this.extendedClose.cancel(order);
        if (!command) trading.cancel(order, event.open);
        return ledger.cancel(order, event, command);
      case 'cancelPending':
        order.leave = Math.min(order.leave, event.leave ?? 0);
        return;
      case 'adjusted':
        return this.day.adjust(order, event);
      case 'routed':
        trading.route(order, event);
        this.sale(units(event.price), event.qty);
        order.filled += event.qty;
        return ledger.close(order, event.qty, event.open);
    }
  }

  private trade(event: EventOf<'trade'>): void {
    const { market, ledger, cross } = this;
    const { qty, taker } = event;
    const price = units(event.price);
    if (event.match !== ++this.matches) market.report('sequence', `match ${event.match} is out of sequence`);
    this.matches = event.match;
    const [buy, sell] = [ledger.order(event.buyFirm, event.buy), ledger.order(event.sellFirm, event.sell)];
    if (!buy || !sell) return;
    if (buy.sign !== 1 || sell.sign !== -1) return market.report('shares', 'a trade has its sides wrong');
    const bid = event.buyRef === null ? undefined : ledger.place(buy, event.buyRef);
    const offer = event.sellRef === null ? undefined : ledger.place(sell, event.sellRef);

    const resting = taker === 'buy' ? offer : bid;
    if (cross && event.cross === cross.kind) {
      cross.fill(buy, bid, price, qty);
      cross.fill(sell, offer, price, qty);
      cross.left -= qty;
    } else if (taker && resting && !event.cross) {
      this.trading.trade(taker === 'buy' ? buy : sell, resting, price, qty);
    } else if (event.cross === 'extended-close') this.extendedClose.trade(buy, sell, price, qty);
    else market.report('cross', 'a trade is neither in a cross nor against the book');
    this.sale(price, qty, { match: event.match, cross: event.cross });
    this.fill(buy, bid, qty, event.buyOpen);
    this.fill(sell, offer, qty, event.sellOpen);
  }

  private fill(order: Order, place: Place | undefined, qty: number, open: number): void {
    if (place) this.ledger.lift(place, qty);
    order.filled += qty;
    this.ledger.close(order, qty, open);
  }
}

/** What is wrong with `events`, as the outcome of `commands`. After the first finding, others may be its echoes. */
export function audit(
  setup: { security: Security; date: string },
  commands: Iterable<Command>,
  events: Iterable<MarketEvent>,
): Finding[] {
  const auditor = new Auditor(setup);
  for (const command of commands) auditor.command(command);
  for (const event of events) auditor.event(event);
  return auditor.finish();
}
