// Judges one symbol's events by the rules. It shares no code with the engine, and never reads a `reason` or `rule`.
import type { Command } from '../../shared/market/commands.ts';
import type { EventOf, MarketEvent } from '../../shared/market/events.ts';
import type { Security } from '../../shared/market/security.ts';
import { Bands } from './bands.ts';
import { nameOf, type Order, type Place } from './book.ts';
import { Cross } from './crosses.ts';
import { Day } from './day.ts';
import { Ledger } from './ledger.ts';
import { Luld } from './luld.ts';
import { AuditedMarket, type Finding, type Nbbo } from './market.ts';
import { checkTopOfBook, mayCancel } from './placing.ts';
import { Replies } from './replies.ts';
import { Reviews } from './reviews.ts';
import { Trading } from './trading.ts';
import { dollars, LOT, nanos, optionalUnits, units } from './units.ts';

export type { Check, Finding } from './market.ts';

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
  }

  command(command: Command): void {
    this.replies.expect(command);
    if (command.action === 'nextDay') this.day.nextDays.push(command);
  }

  event(event: MarketEvent): void {
    const { market } = this;
    const newDay = event.date !== market.date;
    const time = event.time === this.timeText ? market.time : nanos(event.time);
    if (newDay || time !== market.time) this.rest();
    if (event.date < market.date || (!newDay && !(time >= market.time))) {
      market.report('time', `time goes back to ${event.date} ${event.time}`);
    } else if (newDay) this.day.begin(event.date);
    [market.time, this.timeText] = [time, event.time];

    // A routed order's own quote event could pass for the answer to a command.
    const command =
      this.lastType === 'routed' && event.type === 'quote' ? undefined : this.replies.match(event, time);
    this.lastType = event.type;
    // A reply or a quote is the first event of its command, so all that came before it is complete.
    if (command && ('port' in command || event.type === 'quote' || event.type === 'print')) this.rest(true);
    if (event.seq !== ++market.seq || event.symbol !== market.security.symbol) {
      market.report('sequence', `${event.symbol} ${event.seq} is out of sequence`);
      market.seq = event.seq;
    }
    if (this.cross && !(event.type === 'trade' && event.cross)) this.endCross();
    this.atRest = false;
    this.apply(event, command);
  }

  /** Call it after the last event. */
  finish(): Finding[] {
    const { market, replies } = this;
    this.rest();
    replies.dropBefore('9999', 0);
    if (replies.until.date > market.date) market.report('session', `${replies.until.date} never begins`);
    else if (replies.until.date === market.date && replies.until.time > market.time) {
      market.time = replies.until.time;
      this.rest(true);
    }
    return market.findings;
  }

  private endCross(): void {
    if (!this.cross) return;
    this.cross.finish();
    this.market.lastSale = this.cross.price;
    this.cross = null;
  }

  /** A trade anywhere. An odd lot is not last-sale eligible. */
  private sale(price: number, qty: number): void {
    const { market } = this;
    if (qty < LOT) return;
    market.lastSale = price;
    if (market.session !== 'market' || market.stopped) return;
    this.day.sale(price);
    this.bands.sale(price);
  }

  private rest(evenIfUnchanged = false): void {
    const { market, published } = this;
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
    this.trading.checkBookUncrossed();
    checkTopOfBook(market, 1);
    checkTopOfBook(market, -1);
    // Quotes are not firm while trading is stopped.
    if (!market.stopped && (nbbo.bid !== published.bid || nbbo.ask !== published.ask)) {
      market.report('nbbo', `the NBBO is ${dollars(nbbo.bid)} x ${dollars(nbbo.ask)}, not as last published`);
    }
  }

  private apply(event: MarketEvent, command: Command | undefined): void {
    const { market, ledger, trading, luld, day } = this;
    switch (event.type) {
      case 'accepted':
        return command?.action === 'order' ? trading.arrive(ledger.accept(event, command)) : undefined;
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
        luld.cross(event);
        day.cross(event);
        this.bands.cross(event);
        this.cross = new Cross(market, event);
        return;
      case 'quote':
        if (command?.action === 'quote') market.away.set(command.venue, { ...command });
        return;
      case 'print':
        return this.sale(units(event.price), event.qty);
      case 'review':
        return this.reviews.review(event);
      case 'nbbo':
        this.published = { bid: optionalUnits(event.bid), ask: optionalUnits(event.ask) };
        return;
      case 'bands':
        return this.bands.publish(event, command !== undefined);
      case 'state':
        this.bands.state(event);
        luld.state(event, command);
        return market.stopped ? undefined : ledger.resume();
      case 'collars':
        return luld.collars(event);
      case 'processorNotice':
        return luld.cannotReopen();
      case 'session':
        return day.session(event);
      case 'officialClose':
        return day.close(event);
      case 'shortSaleTest':
        return day.shortSaleTest(event);
    }
  }

  private applyToOrder(order: Order, event: MarketEvent, command: Command | undefined): void {
    const { market, ledger, trading } = this;
    switch (event.type) {
      case 'posted':
      case 'repriced':
        trading.checkNothingLeft(order);
        trading.end(order);
        return ledger.post(order, event);
      case 'held':
        return ledger.hold(order, event);
      case 'cancelled':
        if (!command && !mayCancel(market, order)) {
          market.report('groundless-cancel', `no rule cancels ${nameOf(order)}`);
        }
        if (!command) trading.cancel(order, event.open);
        return ledger.cancel(order, event, command);
      case 'cancelPending':
        order.cancelPending = true;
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
    this.reviews.execution(price, event.cross);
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
      this.sale(price, qty);
    } else market.report('cross', 'a trade is neither in a cross nor against the book');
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
