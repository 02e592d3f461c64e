import { isNative, nameOf, turnOf, type Order, type Place } from './book.ts';
import type { AuditedMarket } from './market.ts';
import { other } from './units.ts';

const isMarket = ({ terms }: Order) => terms.price === null && !terms.peg && !terms.type.includes('peg');

/** Judges the orders that a Price Band was holding back as trading stopped: Rule 4120(b)(1)(C)(ii)e. */
export class BandHeld {
  /** Those that must return to their limits, oldest first. Null unless trading has just stopped. */
  private lifted: Order[] | null = null;
  private last = 0;

  constructor(private readonly market: AuditedMarket) {}

  private isHeldAtBand({ order, ranked }: Place): boolean {
    const { market } = this;
    const { terms, sign } = order;
    const [band, away] = [market.band(sign), market.awayBest(other(sign))];
    if (isNative(order) || terms.peg || terms.type.includes('peg') || terms.price === null) return false;
    return ranked === band && sign * (terms.price - band) > 0 && (away === null || sign * (away - band) > 0);
  }

  /** Call it as trading stops, while the bands are still there. */
  stop(): void {
    const { market } = this;
    const places = market.security.listing === 'nasdaq' ? [...market.places.values()] : [];
    const orders = new Set(places.filter((place) => this.isHeldAtBand(place)).map(({ order }) => order));
    this.lifted = [...orders].sort((a, b) => turnOf(a) - turnOf(b));
    this.last = 0;
  }

  reprice(order: Order): void {
    const { market, lifted, last } = this;
    if (!lifted || !market.stopped) return;
    this.last = lifted.indexOf(order);
    if (this.last < 0) market.report('band', `${nameOf(order)} should stay where it was`);
    else if (this.last < last)
      market.report('priority', `${nameOf(order)} leaves the band after a newer order`);
  }

  /** Judges the market at rest. */
  check(): void {
    const { market, lifted } = this;
    this.lifted = null;
    if (!lifted || !market.stopped || market.security.listing !== 'nasdaq') return;
    const isShort = ({ terms }: Order) => market.shortTest && terms.side === 'short';
    const left =
      lifted.find(
        (order) => !isShort(order) && order.places.some(({ ranked }) => ranked !== order.terms.price),
      ) ?? [...market.orders.values()].find((order) => isMarket(order) && order.places.length > 0);
    if (left) market.report('band', `${nameOf(left)} is left behind as trading stops`);
  }
}
