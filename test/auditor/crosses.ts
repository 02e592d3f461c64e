import type { CrossEvent, CrossKind } from '../../shared/market/events.ts';
import { compareRanks, pairedAt, takes, within } from '../engine/brute-force.ts';
import { isOffIncrement } from './barriers.ts';
import { nameOf, type Order, type Place } from './book.ts';
import { forecast, type Forecast } from './forecast.ts';
import type { Share } from './interest.ts';
import type { AuditedMarket } from './market.ts';
import { checkLimit } from './trading.ts';
import { dollars, units } from './units.ts';

/** Judges one cross, from its `cross` event to its last trade. */
export class Cross {
  readonly kind: CrossKind;
  readonly price: number;
  readonly forecast: Forecast;
  /** How many trades the tape had before it. */
  readonly after: number;
  left: number;
  private readonly bid: number | null;
  private readonly shares: Map<Place | Order, Share>;
  private readonly filled = new Map<Share, number>();

  constructor(
    private readonly market: AuditedMarket,
    event: CrossEvent,
  ) {
    const { kind, qty } = event;
    [this.kind, this.price, this.left] = [kind, units(event.price), qty];
    this.forecast = forecast(market, kind);
    this.shares = new Map(this.forecast.shares.map((share) => [share.place ?? share.order, share]));
    this.bid = market.testBid;
    this.after = market.tape.sales.length;
    if (kind !== market.crossDue) market.report('not-trading', `a ${kind} cross while ${market.state}`);
    if (isOffIncrement(market, this.price)) market.report('trading-increment', `a cross at ${event.price}`);
    if (!(qty > 0)) market.report('cross', 'a cross of no shares');
    if (!within(this.forecast.terms.limits, this.price)) {
      market.report('cross', `a cross at ${event.price}, outside its limits`);
    }
    const { sure, outcome } = this.forecast;
    if (!sure) this.checkMostShares();
    else if (outcome?.price !== this.price || outcome.qty !== qty) {
      const due = outcome ? `${outcome.qty} shares at ${dollars(outcome.price)}` : 'nothing';
      market.report('cross', `the ${kind} cross should be ${due}`);
    }
  }

  /** The first step of every cross, over the orders whose prices are certain. */
  private checkMostShares(): void {
    const { shares, terms } = this.forecast;
    const firm = shares.filter((share) => !share.conditional);
    for (const price of new Set(firm.map((share) => share.price))) {
      if (price === null || !this.market.onTick(price)) continue;
      const paired = pairedAt(firm, price);
      if (paired <= this.left || !within(terms.limits ?? terms.threshold, price)) continue;
      return this.market.report(
        'cross',
        `${paired} shares would pair at ${dollars(price)}, not only ${this.left}`,
      );
    }
  }

  fill(order: Order, place: Place | undefined, price: number, qty: number): void {
    const { market, bid } = this;
    const share = this.shares.get(place ?? order);
    if (price !== this.price) market.report('cross', `a trade at ${dollars(price)}, not the cross price`);
    checkLimit(market, order, price);
    if (!share) return market.report('cross', `${nameOf(order)} has no part in the ${this.kind} cross`);
    const furthest = share.conditional && !place ? order.heldAt : (share.lockedAt ?? share.price);
    if (!takes({ ...share, price: furthest }, price))
      market.report('limit', `${nameOf(order)} crosses past its ranked price`);
    this.filled.set(share, (this.filled.get(share) ?? 0) + qty);
    const tested = market.shortTest && order.terms.side === 'short' && !place?.shownAboveBid;
    if (tested && bid !== null && price <= bid) {
      market.report('short-sale', `${nameOf(order)} is a short sale, and the bid is ${dollars(bid)}`);
    }
  }

  /** Rules 4752(d)(3), 4753(b)(3) and 4754(b)(3), (6)(G) and (7)(G). */
  private ranksAhead(a: Share, b: Share, at: number): boolean {
    const forms = (share: Share) => (share.mixed ? [share, { ...share, hidden: true }] : [share]);
    return forms(a).every((first) =>
      forms(b).every(
        (second) => (compareRanks(first, second, at, this.forecast.terms) || a.turn - b.turn) < 0,
      ),
    );
  }

  finish(): void {
    const { market, filled } = this;
    const { shares, sure, outcome } = this.forecast;
    if (this.left !== 0) market.report('cross', `its trades are ${this.left} shares short of the cross`);
    const moved = [...filled.keys()].some(({ lockedAt }) => lockedAt === this.price);
    if (moved && !sure) return;
    const at = moved && outcome ? outcome.struck : this.price;
    const waiting = shares.filter(
      (one) => !one.conditional && (filled.get(one) ?? 0) < one.qty && takes(one, at),
    );
    if (new Set(waiting.map(({ sign }) => sign)).size > 1) {
      market.report('missed-trade', `buys and sells are both left at the cross price, ${dollars(at)}`);
    }
    for (const passed of waiting) {
      const jumped = [...filled.keys()].find(
        (one) => one.sign === passed.sign && this.ranksAhead(passed, one, at),
      );
      if (!jumped) continue;
      return market.report(
        'priority',
        `${nameOf(jumped.order)} crosses, but ${nameOf(passed.order)} ranks ahead`,
      );
    }
  }
}
