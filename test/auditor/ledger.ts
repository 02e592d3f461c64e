import type { Command, OrderCommand, OrderTerms, ReplaceCommand } from '../../shared/market/commands.ts';
import type { EventOf, Removal } from '../../shared/market/events.ts';
import { isForClose, isForOpen, isNative, nameOf, turnOf, type Order, type Place } from './book.ts';
import { keyOf, type AuditedMarket } from './market.ts';
import { checkPlace } from './placing.ts';
import { optionalUnits, signOf, units } from './units.ts';

/** Accounts for every share: each is open, on the book or held, until it is filled or cancelled. */
export class Ledger {
  /** Orders that changed since the market was last at rest. */
  readonly touched = new Set<Order>();
  /** The order that the present request entered. */
  arriving: Order | null = null;

  /** The order that is entering the book, having waited for Market Hours. */
  private opening: Order | null = null;
  private readonly offeredInHalt: Place[] = [];

  constructor(private readonly market: AuditedMarket) {}

  order(firm: string, id: string): Order | undefined {
    const order = this.market.find(firm, id);
    if (order) this.touched.add(order);
    else this.market.report('shares', `${firm} has no open order ${id}`);
    return order;
  }

  private agree(order: Order, what: string, told: unknown, known: unknown): void {
    if (told !== known) this.market.report('shares', `${nameOf(order)}: ${what} is ${told}, not ${known}`);
  }

  private enter(id: string, port: Order['port'], terms: OrderTerms, filled: number): Order {
    const { market } = this;
    const { tif } = terms;
    // An order for a cross lasts until that cross, so that an expiry is no way out of being locked in.
    if (typeof tif !== 'string' && (isForOpen({ terms }) || isForClose({ terms })))
      terms = { ...terms, tif: 'day' };
    else if (typeof tif === 'object')
      terms = { ...terms, tif: 'after' in tif ? market.time + tif.after : tif.time };
    const order: Order = {
      id,
      port,
      terms,
      sign: signOf(terms.side),
      open: terms.qty - filled,
      filled,
      places: [],
      held: null,
      heldAt: null,
      enteredOn: market.date,
      enteredAt: market.time,
      stamp: market.seq,
      leave: Infinity,
      changesWaiting: 0,
      cap: null,
    };
    if (market.find(port.firm, id)) market.report('shares', `${nameOf(order)} is open already`);
    if (!market.takesOrders) market.report('not-trading', `${nameOf(order)} is taken while no order may be`);
    if (
      terms.price !== null &&
      !market.onTick(terms.price) &&
      terms.peg !== 'midpoint' &&
      !terms.type.startsWith('midpoint')
    ) {
      market.report('off-tick', `${nameOf(order)} is taken with a limit that is off the increment`);
    }
    if (terms.type === 'supplemental' && market.security.group === 'G3') {
      market.report('order-terms', 'Test Group Three takes no Supplemental Orders');
    }
    market.orders.set(keyOf(port.firm, id), order);
    this.touched.add(order);
    return (this.arriving = order);
  }

  accept(event: EventOf<'accepted'>, command: OrderCommand): Order {
    const order = this.enter(command.id, command.port, command, 0);
    this.agree(order, 'the size', event.qty, command.qty);
    this.agree(order, 'the side', event.side, command.side);
    this.agree(order, 'the limit', optionalUnits(event.price), command.price);
    return order;
  }

  /** Gives the order if it enters again. */
  replace(event: EventOf<'replaced'>, command: ReplaceCommand): Order | undefined {
    const { market } = this;
    const order = this.order(event.firm, event.id);
    if (!order) return;
    const old = order.terms;
    const stated = Object.entries(command.changes).filter(([, value]) => value !== undefined);
    const terms: OrderTerms = { ...old, qty: order.open + order.filled, ...Object.fromEntries(stated) };
    // An ISO's sweep covered only the moment at which it was sent.
    terms.iso = command.changes.iso;

    if (old.discretion !== undefined && command.changes.discretion === undefined) {
      terms.discretion = old.discretion + (terms.price ?? 0) - (old.price ?? 0);
    }
    const open = Math.max(0, terms.qty - order.filled);
    this.agree(order, 'the new id', event.newId, command.newId);
    this.agree(order, 'what is open', event.open, open);
    this.remove(order, event.from);
    market.orders.delete(keyOf(event.firm, order.id));

    // Rule 4756(a)(3).
    const onlyReduced =
      open <= order.open && stated.every(([key, to]) => key === 'qty' || key === 'side' || to === old[key]);
    const mayKeep = onlyReduced && (!isNative(order) || command.newId === command.id);
    const mustKeep = mayKeep && open > 0 && terms.side === old.side;
    if (event.priority === 'kept' ? !mayKeep : mustKeep) {
      market.report('priority', `the replace of ${nameOf(order)} wrongly ${event.priority} its priority`);
    }
    if (event.priority === 'lost') {
      order.open = 0;
      return open > 0 ? this.enter(command.newId, order.port, terms, order.filled) : undefined;
    }
    Object.assign(order, { id: command.newId, terms, open });
    market.orders.set(keyOf(event.firm, order.id), order);
  }

  /** Regulation SHO Rule 201: an offer that came during a halt is first displayed as trading resumes. */
  resume(): void {
    const bid = this.market.best(1) ?? 0;
    for (const place of this.offeredInHalt.splice(0)) place.shownAboveBid ||= (place.displayed ?? 0) > bid;
  }

  place(order: Order, ref: number): Place | undefined {
    const place = this.market.places.get(ref);
    if (place?.order === order) return place;
    this.market.report('shares', `${nameOf(order)} has no place ${ref}`);
  }

  lift(place: Place, qty: number): void {
    const { market } = this;
    if (!(qty > 0 && qty <= place.qty)) {
      market.report('shares', `${qty} shares leave ${nameOf(place.order)}'s place of ${place.qty}`);
    }
    market.side(place.order.sign).reduce(place, Math.min(qty, place.qty));
    if (place.qty === 0) market.places.delete(place.ref);
  }

  private remove(order: Order, from: Removal[]): void {
    for (const { ref, qty, shown } of from) {
      const place = this.place(order, ref);
      if (!place) continue;
      this.agree(order, 'being shown', shown, place.displayed !== null);
      this.lift(place, qty);
    }
  }

  /** Shares stop being open. `open` is what the event says is left. */
  close(order: Order, qty: number, open: number): void {
    if (!(Number.isInteger(qty) && qty > 0 && qty <= order.open)) {
      this.market.report('shares', `${qty} shares leave ${nameOf(order)}, which has ${order.open}`);
    }
    order.open -= qty;
    this.agree(order, 'what is open', open, order.open);
    if (order.open <= 0) this.market.orders.delete(keyOf(order.port.firm, order.id));
  }

  cancel(order: Order, event: EventOf<'cancelled'>, command: Command | undefined): void {
    this.remove(order, event.from);
    this.close(order, event.qty, event.open);
    if (command?.action === 'cancel') this.agree(order, 'what the cancel leaves', order.open, command.leave);
    this.market.lastCancelled = order;
  }

  hold(order: Order, event: EventOf<'held'>): void {
    order.stamp = turnOf(order);
    this.remove(order, event.from);
    this.agree(order, 'what is held', event.qty, order.open);
    [order.held, order.heldAt] = [event.until, optionalUnits(event.price)];
    // Only an on-open or on-close order may be capped, and only a short sale moved to the Permitted Price.
    const moves =
      order.terms.type.startsWith('on-') || (order.terms.side === 'short' && this.market.shortTest);
    if (!moves && order.heldAt !== order.terms.price)
      this.market.report('placement', `${nameOf(order)} waits at ${event.price}, which is not its limit`);
  }

  post(order: Order, event: EventOf<'posted' | 'repriced'>): void {
    const { market } = this;
    const [ranked, displayed] = [units(event.ranked), optionalUnits(event.displayed)];
    const bid = order.sign < 0 ? market.testBid : null;
    const old = event.type === 'repriced' ? this.place(order, event.oldRef) : undefined;
    const shownAboveBid =
      displayed !== null &&
      (bid === null || displayed > bid || (old?.displayed === displayed && old.shownAboveBid));
    // Rule 4752(c): an order that waited for Market Hours keeps its turn.
    if (order.held === 'market-hours' && order.terms.type !== 'supplemental') this.opening = order;
    const keepsTurn = order === this.opening && event.type === 'posted' && event.reserve === undefined;
    const place: Place = {
      ref: event.ref,
      order,
      qty: event.qty,
      ranked,
      displayed,
      stamp: market.seq,
      turn: keepsTurn ? order.stamp + order.places.length / 2 : market.seq,
      shownAboveBid,
    };
    if (market.stopped && order.sign < 0) this.offeredInHalt.push(place);
    this.agree(order, 'the side', signOf(event.side), order.sign);
    if (market.places.has(event.ref) || !(event.qty > 0)) {
      market.report('shares', `${nameOf(order)} puts ${event.qty} shares at place ${event.ref}`);
    }
    if (old) {
      this.agree(order, 'what is repriced', event.qty, old.qty);
      if (old.ranked === ranked && old.displayed === displayed) {
        market.report('priority', `${nameOf(order)} loses its timestamp, though its price is the same`);
      }
      this.lift(old, old.qty);
    }
    if (event.type === 'posted' && event.reserve !== undefined) {
      const reserve = order.places.find((other) => other.displayed === null);
      this.agree(order, 'the reserve', event.reserve, (reserve?.qty ?? 0) - event.qty);
      if (reserve) this.lift(reserve, event.qty);
    }
    if (order.held === 'next-day') this.checkOvernightOrder(order);
    checkPlace(market, place, order === this.arriving, old?.displayed ?? null);
    order.held = null;
    market.side(order.sign).add(place);
    market.places.set(place.ref, place);
  }

  /** Good-till-Cancelled orders come back in the order in which they left. */
  private checkOvernightOrder(order: Order): void {
    for (const earlier of this.market.orders.values()) {
      if (earlier.held !== 'next-day' || earlier.stamp >= order.stamp) continue;
      return this.market.report('priority', `${nameOf(order)} returns to the book before ${nameOf(earlier)}`);
    }
  }

  /** With the market at rest, each open share is on the book or held. */
  balance(): void {
    for (const order of this.touched) {
      let resting = 0;
      for (const place of order.places) resting += place.qty;
      this.agree(order, 'what is on the book', resting, order.held ? 0 : order.open);
      if (resting > 0 && order.terms.tif === 'ioc' && !this.market.stopped) {
        this.market.report('time-in-force', `${nameOf(order)} is immediate, but rests`);
      }
    }
    this.touched.clear();
    this.arriving = this.opening = null;
  }
}
