import type { OrderCommand } from '../../shared/market/commands.ts';
import { sideOf } from '../engine/brute-force.ts';
import { isNative, nameOf, type Order } from './book.ts';
import type { AuditedMarket } from './market.ts';
import { isHere } from './tape.ts';
import { dollars, MINUTE, signOf } from './units.ts';

/** Judges the Extended Trading Close: Rules 4702(b)(12)(A) and 4755. */
export class ExtendedClose {
  /** The closing price. Null unless it is running. */
  private price: number | null = null;
  private matched = 0;
  ends = 0;

  constructor(private readonly market: AuditedMarket) {}

  private wrong(message: string): void {
    this.market.report('extended-close', message);
  }

  private get running(): boolean {
    return this.price !== null && this.market.time < this.ends;
  }

  /** Oldest first. */
  private waiting(): Order[] {
    return [...this.market.orders.values()]
      .filter(({ held }) => held === 'extended-close')
      .sort((a, b) => a.stamp - b.stamp);
  }

  get hasNews(): boolean {
    return this.price !== null && (this.matched > 0 || this.waiting().length > 0);
  }

  closingCross(price: number): void {
    const { era, security, hours } = this.market;
    if (era.extendedClose && security.listing === 'nasdaq')
      [this.price, this.matched, this.ends] = [price, 0, hours.close + 5 * MINUTE];
  }

  /** The closing cross is broken, or the day is over. */
  end(): void {
    this.price = null;
  }

  private allows(sign: number, limit: number | null): boolean {
    return this.running && (limit === null || sign * (limit - this.price!) >= 0);
  }

  private isEligible(order: Order): boolean {
    const { terms, sign, port } = order;
    if (terms.type === 'extended-trading-close') return this.allows(sign, terms.price);
    if (terms.type !== 'on-close' || terms.price === null || isNative(order)) return false;
    return port.extendedClose !== false && order.leave > 0 && this.allows(sign, order.heldAt);
  }

  refused({ type, side, price, qty, tif, minQty, ...rest }: OrderCommand): void {
    const { market } = this;
    const plain = Object.entries(rest).every(
      ([key, value]) => !value || ['action', 'time', 'port', 'id', 'tag'].includes(key),
    );
    const sound =
      plain && !minQty && tif === 'day' && qty >= 1 && qty < 1e6 && (price === null || market.onTick(price));
    if (type === 'extended-trading-close' && sound && !market.stopped && this.allows(signOf(side), price))
      this.wrong(`${rest.id} is wrongly refused`);
  }

  /** Call it before the order is held for the Extended Trading Close. */
  join(order: Order): void {
    if (!this.isEligible(order)) this.wrong(`${nameOf(order)} may not join it`);
  }

  /** The exchange is about to cancel an order unasked. */
  cancel(order: Order): void {
    if (this.running && this.isEligible(order)) this.wrong(`${nameOf(order)} is cancelled, but is eligible`);
  }

  /** Rule 4755(b)(3). */
  private get suspended(): boolean {
    const { market } = this;
    const price = this.price!;
    const strays = (gap: number) => gap > Math.max(100, price / 200);
    const sale = market.tape.last((one) => !isHere(one) && one.lastSale && one.time >= market.hours.close);
    const better = ([1, -1] as const).some((sign) => {
      const [here = price, away] = [market.side(sign).places[0]?.ranked, market.awayBest(sign) ?? price];
      return sign * (here - price) > 0 || strays(sign * (away - price));
    });
    return market.stopped || better || strays(Math.abs((sale ?? price) - price));
  }

  private mayMatch(a: Order, b: Order): boolean {
    const { market } = this;
    const suits = (order: Order, contra: Order) =>
      contra.open >= Math.min(order.terms.minQty ?? 0, order.open) &&
      !(market.shortTest && order.terms.side === 'short' && this.price! <= (market.best(1) ?? 0));
    return a.sign !== b.sign && suits(a, b) && suits(b, a);
  }

  trade(buy: Order, sell: Order, price: number, qty: number): void {
    const waiting = this.waiting();
    const pair = `${nameOf(buy)} and ${nameOf(sell)}`;
    this.matched += qty;
    if (!this.running || this.suspended) return this.wrong(`${pair} trade while it is over or suspended`);
    if (price !== this.price) this.wrong(`${pair} trade at ${dollars(price)}, not the closing price`);
    if (!waiting.includes(buy) || !waiting.includes(sell) || !this.mayMatch(buy, sell))
      this.wrong(`${pair} may not trade with each other`);
    const jumps = (order: Order, contra: Order) =>
      waiting.some((one) => one.sign === order.sign && one.stamp < order.stamp && this.mayMatch(one, contra));
    if (jumps(buy, sell) || jumps(sell, buy))
      this.market.report('priority', `${pair} trade ahead of an older order`);
  }

  /** Rule 4755(a)(8). */
  indicator() {
    const excess = this.waiting().reduce(
      (sum, { sign, open, terms }) => sum + (terms.minQty ? 0 : sign * open),
      0,
    );
    return { paired: this.matched, imbalance: Math.abs(excess), side: sideOf(excess), price: this.price };
  }

  /** Judges the market at rest. */
  check(): void {
    if (this.market.session !== 'post-market' || this.ends === 0) return;
    const waiting = this.waiting();
    if (!this.running) {
      [this.price, this.ends] = [null, 0];
      if (waiting[0]) this.wrong(`${nameOf(waiting[0])} still waits, though it is over`);
    } else if (!this.suspended && waiting.some((a) => waiting.some((b) => this.mayMatch(a, b)))) {
      this.market.report('missed-trade', 'orders in the Extended Trading Close could trade');
    }
  }
}
