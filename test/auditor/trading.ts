import type { RoutedEvent } from '../../shared/market/events.ts';
import { barrier, mustTake, preventsSelfMatch, tradeAt, type Taker } from './barriers.ts';
import { isForClose, isForOpen, isMidpoint, isShown, nameOf, type Order, type Place } from './book.ts';
import { midpointOf, type AuditedMarket, type Nbbo } from './market.ts';
import { hasExpired } from './placing.ts';
import { dollars, other, units } from './units.ts';

const BLOCK_SIZE = 5000;
/** The types that take all that they can reach. */
const TAKING_TYPES = ['price-to-comply', 'price-to-display', 'non-displayed'];

/** Rule 4702(b)(4) and (5): a Post-Only Order may lock hidden shares, and a midpoint one any within half a cent. */
function mayLock({ order, ranked }: Place, locked: Place): boolean {
  const { type } = order.terms;
  if (type === 'midpoint-peg-post-only') return Math.abs(ranked - locked.ranked) < 50;
  return type === 'post-only' && ranked === locked.ranked && !isShown(locked);
}

export function checkLimit(market: AuditedMarket, order: Order, price: number, discretion = false): void {
  const limit = discretion ? (order.terms.discretion ?? order.terms.price) : order.terms.price;
  if (limit !== null && order.sign * (price - limit) > 0) {
    market.report('limit', `${nameOf(order)} trades at ${dollars(price)}, past its limit`);
  }
}

/** Judges continuous trading, one taker at a time. */
export class Trading {
  private taker: Taker | null = null;
  private arrived: Order | null = null;
  private filled = 0;
  private minimum = 0;
  private claimedBlock = false;
  /** A resting taker may first show itself by cancelling its own firm's orders, which can move the NBBO. */
  private beforeCancels: Nbbo | null = null;

  constructor(private readonly market: AuditedMarket) {}

  /** An order has been entered. After a replace, others may move before it meets the book. */
  arrive(order: Order, replaced = false): void {
    this.arrived = order;
    if (!replaced) this.begin(order);
  }

  private begin(order: Order): Taker {
    const { market } = this;
    const arriving = order === this.arrived;
    const selfMatched = market.lastCancelled && preventsSelfMatch(order, market.lastCancelled);
    const nbbo = (selfMatched && this.beforeCancels) || market.nbbo();
    if (this.taker) this.end(this.taker.order);
    const block = (arriving || order.held !== null) && order.open >= BLOCK_SIZE;
    this.minimum = Math.min(order.terms.minQty ?? 0, order.open);
    return (this.taker = {
      order,
      arriving,
      block,
      since: market.seq - 1,
      nbbo,
      shortTest: market.shortTest,
    });
  }

  /** The taker has done taking: `order` rests, or if none is given the market is at rest. */
  end(order?: Order): void {
    const { taker, filled, market } = this;
    this.beforeCancels = null;
    if (!order || order === this.arrived) this.arrived = null;
    if (!taker || (order && order !== taker.order)) return;
    if (this.claimedBlock && filled < BLOCK_SIZE) {
      market.report(
        'trade-at',
        `${nameOf(taker.order)} traded at a protected price, but only ${filled} shares`,
      );
    }
    if (filled > 0 && filled < this.minimum) {
      market.report('order-terms', `${nameOf(taker.order)} took ${filled} shares, under its minimum`);
    }
    [this.taker, this.filled, this.claimedBlock] = [null, 0, false];
  }

  /** The exchange is about to cancel shares unasked. */
  cancel(order: Order, open: number): void {
    this.beforeCancels ??= this.market.nbbo();
    if (open === 0 && !hasExpired(this.market, order)) this.checkNothingLeft(order);
  }

  private takerFor(order: Order): Taker {
    return this.taker?.order === order ? this.taker : this.begin(order);
  }

  trade(order: Order, resting: Place, price: number, qty: number): void {
    const { market } = this;
    const taker = this.takerFor(order);
    const trade = () => `${nameOf(order)} takes ${nameOf(resting.order)} at ${dollars(price)}`;
    this.filled += qty;
    this.checkOpen(order);
    this.checkOpen(resting.order);
    checkLimit(market, order, price, true);
    checkLimit(market, resting.order, price);
    const supplemental = resting.order.terms.type === 'supplemental';
    if (price !== (supplemental ? market.best(resting.order.sign) : resting.ranked)) {
      market.report('priority', `${trade()}, which is not the resting order's price`);
    }

    const place = price === resting.ranked ? resting : { ...resting, ranked: price };
    const found = barrier(market, taker, place);
    if (found) market.report(found[0], `${trade()}, but ${found[1]}`);
    const ordinary = taker.block ? { ...taker, block: false } : taker;
    if (taker.block && tradeAt(market, ordinary, place)) this.claimedBlock = true;
    if (preventsSelfMatch(order, resting.order)) market.report('order-terms', `${trade()}, its own firm's`);
    const isPast = (midpoint: number | null) => midpoint !== null && order.sign * (price - midpoint) > 0.5;
    const restingPast = (midpoint: number | null) =>
      midpoint === null ? taker.arriving : order.sign * (midpoint - price) > 0.5;
    if (
      isMidpoint(resting.order) &&
      restingPast(midpointOf(taker.nbbo)) &&
      restingPast(midpointOf(market.nbbo()))
    ) {
      market.report('limit', `${trade()}, where a midpoint order may no longer rest`);
    }
    if (isMidpoint(order) && isPast(midpointOf(taker.nbbo)) && isPast(midpointOf(market.nbbo()))) {
      market.report('limit', `${trade()}, past the midpoint`);
    }

    for (const ahead of market.side(resting.order.sign).places) {
      if (supplemental ? order.sign * (ahead.ranked - price) > 0 : ahead === resting) break;
      if (!mustTake(market, ordinary, ahead)) continue;
      market.report('priority', `${trade()}, but ${nameOf(ahead.order)} ranks ahead`);
      break;
    }
  }

  /** Rule 4758: a routed order takes the best protected quote, and no more than its size. */
  route(order: Order, { venue, qty, price: text }: RoutedEvent): void {
    const { market } = this;
    const [price, quote] = [units(text), market.away.get(venue)];
    const [priceKey, sizeKey] =
      order.sign > 0 ? (['ask', 'askSize'] as const) : (['bid', 'bidSize'] as const);
    const route = `${nameOf(order)} routes ${qty} to ${venue} at ${text}`;
    const { shortTest } = this.takerFor(order);
    this.filled += qty;
    this.checkOpen(order);
    checkLimit(market, order, price, true);
    if (!order.terms.routable) market.report('order-terms', `${route}, but it is not routable`);
    if (quote?.[priceKey] !== price || quote[sizeKey] < qty) {
      return market.report('shares', `${route}, which that venue does not quote`);
    }
    if (market.bands && (price < market.bands.lower || price > market.bands.upper)) {
      market.report('band', `${route}, outside the Price Bands`);
    } else if (price !== market.awayBest(other(order.sign))) {
      market.report('trade-through', `${route}, but another venue is better`);
    }
    if (shortTest && order.terms.side === 'short') {
      market.report('short-sale', `${route}, a short sale at the bid`);
    }
    if ((quote[sizeKey] -= qty) === 0) quote[priceKey] = null;
  }

  private checkOpen(order: Order): void {
    const { market } = this;
    if (market.stopped || market.session === 'closed') {
      market.report(
        'not-trading',
        `${nameOf(order)} trades while ${market.stopped ? market.state : 'closed'}`,
      );
    }
    if (isForOpen(order) || isForClose(order)) {
      market.report('time-in-force', `${nameOf(order)} trades outside its cross`);
    }
    if (order.terms.tif === 'market-hours' && market.session !== 'market') {
      market.report('time-in-force', `${nameOf(order)} trades outside Market Hours`);
    }
  }

  /** An arriving limit order's remainder is about to rest or be cancelled: nothing that it could take may be left. */
  checkNothingLeft(order: Order): void {
    const { market } = this;
    const { price, minQty, peg, type } = order.terms;
    if (order !== this.arrived || market.stopped || market.session === 'closed') return;
    if (price === null || minQty || peg || !TAKING_TYPES.includes(type)) return;
    if (market.lastCancelled && preventsSelfMatch(order, market.lastCancelled)) return;
    const taker = { ...this.takerFor(order), block: false };
    const away = market.protecting ? market.awayBest(other(order.sign)) : null;
    for (const resting of market.side(other(order.sign)).places) {
      if (order.sign * (resting.ranked - price) > 0 || preventsSelfMatch(order, resting.order)) return;
      // Rule 4702(b)(2): a Price to Display Order is moved off a protected quote before it matches.
      const slides = type === 'price-to-display' && order.port.marketMaker && away !== null;
      if (slides && order.sign * (away - resting.ranked) < market.tickAt(away)) return;
      if (resting.stamp > taker.since || !mustTake(market, taker, resting)) continue;
      return market.report('missed-trade', `${nameOf(order)} stops, but could take ${nameOf(resting.order)}`);
    }
  }

  /** No two resting orders may lock or cross, unless a rule keeps the later from taking the earlier. */
  checkBookUncrossed(): void {
    const { market } = this;
    const [bids, offers] = [market.side(1).places, market.side(-1).places];
    if (!bids[0] || !offers[0] || bids[0].ranked < offers[0].ranked) return;
    if (market.stopped || market.session === 'closed') return;
    const atRest = {
      arriving: false,
      block: false,
      since: market.seq,
      nbbo: market.nbbo(),
      shortTest: market.shortTest,
    };
    for (const bid of bids) {
      if (bid.ranked < offers[0].ranked) return;
      for (const offer of offers) {
        if (bid.ranked < offer.ranked) break;
        const [earlier, later] = bid.stamp < offer.stamp ? [bid, offer] : [offer, bid];
        const { order } = later;
        if (mayLock(bid, offer) || mayLock(offer, bid)) continue;
        // Rule 4703(e): once it rests, an order with a minimum trades only with incoming orders.
        if (order.terms.minQty || earlier.order.terms.minQty) continue;
        if (!mustTake(market, { ...atRest, order }, earlier)) continue;
        const pair = `${nameOf(order)} at ${dollars(later.ranked)} and ${nameOf(earlier.order)}`;
        return market.report('missed-trade', `${pair} at ${dollars(earlier.ranked)} rest, but could trade`);
      }
    }
  }
}
