import type {
  OrderCommand,
  OrderTerms,
  ReplaceCommand,
  RequestCommand,
} from '../../shared/market/commands.ts';
import type { EventOf, MarketEvent } from '../../shared/market/events.ts';
import type { Port } from '../../shared/market/port.ts';
import { tickAbove, tickBelow } from '../engine/brute-force.ts';
import { isForClose, isForOpen, nameOf, type Order } from './book.ts';
import { keyOf, type AuditedMarket } from './market.ts';
import { DOLLAR, dollars, signOf, units } from './units.ts';

type Bell = 'open' | 'close';

/** Rule 4752(a)(10) sets no limit, but the exchange does. */
const MOST_WAITING = 20;
const ATTRIBUTES =
  'attributable peg offset display displayRange minQty discretion iso routable forHaltCross'.split(' ');

const bellOf = (terms: OrderTerms): Bell | null =>
  isForOpen({ terms }) ? 'open' : isForClose({ terms }) ? 'close' : null;

/** Judges the cut-offs, caps and lock-ins of the open and the close: Rules 4702(b)(8) to (13) and 4752(a)(10). */
export class Timetables {
  /** Today's reference prices, each on the tick, by the times of their indicators. */
  private references: Record<Bell, Map<number, number>> = { open: new Map(), close: new Map() };
  private readonly used = new Set<string>();
  /** The price at which the order that has just come must be held. */
  private heldAt: number | null | undefined;

  constructor(private readonly market: AuditedMarket) {}

  begin(): void {
    this.references = { open: new Map(), close: new Map() };
  }

  /** Up for a buy imbalance, down for a sell imbalance, and otherwise to the nearest. */
  private rounded(price: number, side: string | null): number {
    const { group } = this.market.security;
    if (this.market.onTick(price)) return price;
    const [down, up] = [tickBelow(price, group), tickAbove(price, group)];
    return side === 'buy' || down === 0 || (side === null && up - price <= price - down) ? up : down;
  }

  indicator({ kind, price, side }: EventOf<'imbalance'>): void {
    const { market } = this;
    if ((kind !== 'open' && kind !== 'close') || price === null || market.stopped) return;
    if (market.timetable[kind].references.includes(market.time))
      this.references[kind].set(market.time, this.rounded(units(price), side));
  }

  /** The most aggressive reference price, or null with none. */
  private cap(bell: Bell, sign: number): number | null {
    // Rule 4754(b)(6)(F)(ii) and (7)(F)(ii): a stop at the very moment of an indicator takes its price away.
    const { stopped, stoppedAt } = this.market;
    const prices = [...this.references[bell]].flatMap(([time, price]) =>
      stopped && time === stoppedAt ? [] : price,
    );
    if (bell === 'open') prices.push(this.rounded(this.market.security.previousClose, null));
    return prices.length === 0 ? null : sign * Math.max(...prices.map((price) => sign * price));
  }

  /** The price at which a late limit order is held, or undefined if it is refused. */
  private capped(bell: Bell, { side, price }: OrderTerms, port: Port): number | undefined {
    const sign = signOf(side);
    const cap = this.cap(bell, sign);
    if (price === null || cap === null) return undefined;
    return sign * (price - cap) <= 0 ? price : port.lateOrders === 'reject' ? undefined : cap;
  }

  /** The price at which a new order for a cross is held, or undefined if it is refused. */
  private entry(bell: Bell, terms: OrderTerms, port: Port): number | null | undefined {
    const { time, timetable } = this.market;
    const { cross, entry, lateLimit } = timetable[bell];
    if (time < (terms.type.startsWith('imbalance-only') ? cross : entry)) return terms.price;
    return time < lateLimit ? this.capped(bell, terms, port) : undefined;
  }

  /** Nothing but the timetable could refuse it. */
  private isSound(terms: OrderTerms, port: Port, id: string): boolean {
    const { market } = this;
    const { price, qty, tif, type } = terms;
    const priced = price === null ? type.startsWith('on-') : market.onTick(price) && price < 200_000 * DOLLAR;
    const plain = tif === 'day' && qty >= 1 && qty < 1e6 && ATTRIBUTES.every((key) => !terms[key]);
    return priced && plain && market.takesOrders && !this.used.has(keyOf(port.firm, id));
  }

  private expect(name: string, due: number | null | undefined, taken: boolean, sound: boolean): void {
    // After a dividend or split the rounding of the previous close, and so of a cap, is not settled.
    if (this.market.slack > 0 && this.market.session === 'pre-market') return;
    if (taken ? due === undefined : due !== undefined && sound)
      this.market.report('timetable', `${name} is wrongly ${taken ? 'taken' : 'refused'}`);
    this.heldAt = taken ? due : undefined;
  }

  private order(command: OrderCommand, taken: boolean): void {
    const { market } = this;
    const bell = bellOf(command);
    const { id, port, price, tif, routable } = command;
    if (bell) this.expect(id, this.entry(bell, command, port), taken, this.isSound(command, port, id));
    const late = market.session === 'pre-market' && market.time >= market.timetable.open.entry;
    if (taken && late && !bell && tif === 'market-hours' && price === null && !routable)
      market.report('timetable', `${id} is a market order, and too late for the open`);
  }

  /** A corrected order is not held to the cut-off, but it is capped if its limit is raised after that. */
  private correction(order: Order, { changes, newId }: ReplaceCommand, taken: boolean): void {
    const { market } = this;
    const { sign, port, heldAt } = order;
    const terms = { ...order.terms, ...changes };
    if (Object.keys(changes).some((key) => key !== 'price' && key !== 'qty')) return;
    const reach = (price: number | null) => (price === null ? Infinity : sign * price);
    const late =
      this.cap('close', sign) !== null &&
      market.time >= market.timetable.close.entry &&
      terms.type === 'on-close';
    const raised = reach(terms.price) > reach(order.terms.price);
    const unraised = reach(terms.price) > reach(heldAt) ? heldAt : terms.price;
    const capped = this.capped('close', terms, port);
    // The cap takes away nothing that the order had.
    const limited = capped !== undefined && reach(capped) < reach(heldAt) ? heldAt : capped;
    const due = !late ? terms.price : raised ? limited : unraised;
    this.expect(`the change to ${nameOf(order)}`, due, taken, this.isSound(terms, port, newId));
  }

  private change(order: Order, command: Exclude<RequestCommand, OrderCommand>, reply: string): void {
    const { market } = this;
    const bell = { 'opening-cross': 'open', 'market-hours': 'open', 'closing-cross': 'close' }[order.held!];
    const { lockedIn = Infinity, corrections = 0 } = market.timetable[bell] ?? {};
    const corrected = bell === 'close' && command.correctsError && market.time < corrections;
    const locked = market.time >= lockedIn && !corrected && order.terms.type !== 'supplemental';
    const wrong = () =>
      market.report('timetable', `a ${command.action} of ${nameOf(order)} wrongly gets ${reply}`);
    const waits = order.held === 'market-hours';
    if (!locked ? reply.endsWith('Pending') : reply === 'cancelled' || reply === 'replaced') return wrong();
    if (command.action === 'replace') {
      if (reply === 'replacePending' && !waits) wrong();
      const sound = this.isSound(
        { ...order.terms, ...command.changes, tif: 'day' },
        order.port,
        command.newId,
      );
      const plain = order.terms.type === 'price-to-comply' && order.changesWaiting < MOST_WAITING;
      if (locked && waits && sound && plain && reply === 'rejected') wrong();
      if (!locked && bellOf(order.terms) && bell) this.correction(order, command, reply === 'replaced');
    } else if (bell && command.total === undefined && command.leave >= 0 && command.leave < order.open) {
      const refused = locked && (waits ? order.changesWaiting >= MOST_WAITING : command.leave > 0);
      if (refused !== (reply === 'rejected')) wrong();
    }
  }

  /** Call it with each request's reply, before that is applied. */
  request(command: RequestCommand, { type }: MarketEvent): void {
    const { firm } = command.port;
    this.heldAt = undefined;
    const order = this.market.find(firm, command.id);
    if (command.action === 'order') this.order(command, type === 'accepted');
    else if (order) this.change(order, command, type);
    if (order && type.endsWith('Pending')) order.changesWaiting++;
    if (command.action !== 'cancel') this.used.add(keyOf(firm, command['newId'] ?? command.id));
  }

  held(order: Order): void {
    const { market } = this;
    const heldAt = bellOf(order.terms) ? this.heldAt : undefined;
    const { entry, lateLimit } = market.timetable.open;
    this.heldAt = undefined;
    if (heldAt !== undefined && order.heldAt !== heldAt)
      market.report('timetable', `${nameOf(order)} should wait at ${dollars(heldAt)}`);
    if (order.held === 'market-hours' && market.time >= entry && market.time < lateLimit)
      order.cap = this.cap('open', order.sign);
  }

  /** Judges the market at rest: what waited for a cross has been done after it. */
  check(): void {
    const { market } = this;
    this.heldAt = undefined;
    if (market.time !== market.hours.open) return;
    for (const order of market.orders.values()) {
      if (order.held === 'market-hours')
        market.report('timetable', `${nameOf(order)} still waits for the open`);
      else if (order.held !== 'closing-cross' && order.open > order.leave)
        market.report('timetable', `the cancel of ${nameOf(order)} is never carried out`);
    }
  }
}
