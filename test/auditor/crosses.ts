import type { CrossEvent, CrossKind, HeldFor } from '../../shared/market/events.ts';
import { isOffIncrement } from './barriers.ts';
import { isForClose, isForOpen, isMidpoint, isShown, nameOf, type Order, type Place } from './book.ts';
import type { AuditedMarket } from './market.ts';
import { checkLimit } from './trading.ts';
import { dollars, MINUTE, units, type Sign } from './units.ts';

/** Shares that take part in a cross. */
interface Interest {
  order: Order;
  qty: number;
  /** Null for a market order. */
  price: number | null;
  /** Null where the rules do not say. */
  shown: boolean | null;
  stamp: number;
  /** The rules move its price or let it only offset an imbalance, so it cannot claim a fill. */
  conditional: boolean;
  filled: number;
}

const WAITING: Record<CrossKind, HeldFor[]> = {
  halt: ['halt-cross'],
  open: ['opening-cross', 'market-hours'],
  close: ['closing-cross'],
  'luld-close': ['halt-cross', 'closing-cross'],
};

/** Eligible Interest, by its place on the book or, if it is held, by its order. */
export function interestIn(market: AuditedMarket, kind: CrossKind): Map<Place | Order, Interest> {
  const interest = new Map<Place | Order, Interest>();
  for (const order of market.orders.values()) {
    const { terms } = order;
    if (terms.minQty || terms.type === 'supplemental' || (isMidpoint(order) && market.stopped)) continue;
    const late = kind === 'open' && terms.tif === 'market-hours' && isLate(market, order);
    const restricted = market.shortTest && terms.side === 'short';
    const conditional = late || restricted || isMidpoint(order) || terms.type.startsWith('imbalance-only');
    const common = { order, conditional, filled: 0 };
    for (const place of order.places) {
      interest.set(place, {
        ...common,
        qty: place.qty,
        price: place.ranked,
        shown: isShown(place),
        stamp: place.stamp,
      });
    }
    if (order.held && WAITING[kind].includes(order.held)) {
      const shown = isForOpen(order) || isForClose(order) ? true : null;
      interest.set(order, { ...common, qty: order.open, price: order.heldAt, shown, stamp: order.stamp });
    }
  }
  return interest;
}

const isLate = (market: AuditedMarket, order: Order) =>
  order.enteredOn === market.date && order.enteredAt >= market.hours.open - 2 * MINUTE;

const accepts = ({ order, price }: Interest, at: number) => price === null || order.sign * (price - at) >= 0;

/** Rules 4752(d)(3), 4753(b)(3) and 4754(b)(3) and (6). */
function ranksAhead(a: Interest, b: Interest, kind: CrossKind, at: number): boolean {
  if (a.price !== b.price)
    return a.price === null || (b.price !== null && a.order.sign * (a.price - b.price) > 0);
  const displayCounts = a.price !== null && (kind === 'halt' || (kind !== 'luld-close' && a.price === at));
  if (displayCounts && (a.shown === null || b.shown === null)) return false;
  return displayCounts && a.shown !== b.shown ? a.shown === true : a.stamp < b.stamp;
}

/** Judges one cross, from its `cross` event to its last trade. */
export class Cross {
  readonly kind: CrossKind;
  readonly price: number;
  left: number;
  private readonly bid: number | null;
  private readonly interest: Map<Place | Order, Interest>;

  constructor(
    private readonly market: AuditedMarket,
    event: CrossEvent,
  ) {
    [this.kind, this.price, this.left] = [event.kind, units(event.price), event.qty];
    this.interest = interestIn(market, event.kind);
    this.bid = market.testBid;
    const { time, hours, stopped, security } = market;
    const due = {
      halt: stopped && market.state !== 'halted',
      open: !stopped && time === hours.open,
      close: !stopped && time === hours.close,
      'luld-close': stopped && time >= hours.close,
    }[event.kind];
    if (!due || (stopped && security.listing !== 'nasdaq')) {
      market.report('not-trading', `a ${event.kind} cross while ${market.state}`);
    }
    if (isOffIncrement(market, this.price)) {
      market.report('trading-increment', `a cross at ${event.price}`);
    }
    if (!(event.qty > 0)) market.report('cross', 'a cross of no shares');
    if (event.kind === 'halt') this.checkMostShares();
  }

  /** Rule 4753(b)(2)(A). */
  private checkMostShares(): void {
    const firm = [...this.interest.values()].filter((interest) => !interest.conditional);
    const size = (sign: Sign, at: number) =>
      firm.reduce((sum, one) => sum + (one.order.sign === sign && accepts(one, at) ? one.qty : 0), 0);
    for (const price of new Set(firm.map((interest) => interest.price))) {
      if (price === null || !this.market.onTick(price)) continue;
      const paired = Math.min(size(1, price), size(-1, price));
      if (paired <= this.left) continue;
      return this.market.report(
        'cross',
        `${paired} shares would pair at ${dollars(price)}, not only ${this.left}`,
      );
    }
  }

  fill(order: Order, place: Place | undefined, price: number, qty: number): void {
    const { market, bid } = this;
    const interest = this.interest.get(place ?? order);
    if (price !== this.price) market.report('cross', `a trade at ${dollars(price)}, not the cross price`);
    checkLimit(market, order, price);
    if (!interest) return market.report('cross', `${nameOf(order)} has no part in the ${this.kind} cross`);
    if (!accepts(interest, price)) market.report('limit', `${nameOf(order)} crosses past its ranked price`);
    interest.filled += qty;
    const tested = market.shortTest && order.terms.side === 'short' && !place?.shownAboveBid;
    if (tested && bid !== null && price <= bid) {
      market.report('short-sale', `${nameOf(order)} is a short sale, and the bid is ${dollars(bid)}`);
    }
  }

  finish(): void {
    const { market, price, kind } = this;
    if (this.left !== 0) market.report('cross', `its trades are ${this.left} shares short of the cross`);
    const all = [...this.interest.values()];
    const waiting = all.filter((one) => !one.conditional && one.filled < one.qty && accepts(one, price));
    if (new Set(waiting.map(({ order }) => order.sign)).size > 1) {
      market.report('missed-trade', `buys and sells are both left at the cross price, ${dollars(price)}`);
    }
    for (const passed of waiting) {
      const { sign } = passed.order;
      const jumped = all.find(
        (one) => one.filled > 0 && one.order.sign === sign && ranksAhead(passed, one, kind, price),
      );
      if (!jumped) continue;
      return market.report(
        'priority',
        `${nameOf(jumped.order)} crosses, but ${nameOf(passed.order)} ranks ahead`,
      );
    }
  }
}
