import { isMidpoint, isShown, nameOf, type Order, type Place } from './book.ts';
import { isCrossed, midpointOf, type Check, type AuditedMarket, type Nbbo } from './market.ts';
import { DOLLAR, dollars, NICKEL, other } from './units.ts';

/** An order at the moment that it takes, or could take, liquidity. */
export interface Taker {
  order: Order;
  /** It has just been entered. Only then is it an ISO. */
  arriving: boolean;
  /** The `seq` and the NBBO just before it began to take. */
  since: number;
  nbbo: Nbbo;
  /** It meets the book whole, and may claim the Block Size exception to Trade-at. */
  block: boolean;
  /** The short sale price test applied as it began. One that its own trade starts does not stop it. */
  shortTest: boolean;
}

export type Barrier = [check: Check, why: string];

/** Rule 611. */
function tradeThrough(market: AuditedMarket, taker: Taker, price: number): Barrier | null {
  if (!market.protecting || (taker.arriving && taker.order.terms.iso)) return null;
  const [bid, ask] = [market.awayBest(1), market.awayBest(-1)];
  const through = ask !== null && price > ask ? ask : bid !== null && price < bid ? bid : null;
  if (through === null || isCrossed(market.nbbo()) || isCrossed(taker.nbbo)) return null;
  return ['trade-through', `another venue quotes ${dollars(through)}`];
}

/** Rule 4770(c)(3)(D). */
export function tradeAt(market: AuditedMarket, taker: Taker, resting: Place): Barrier | null {
  if (market.security.group !== 'G3' || !market.protecting) return null;
  if (isShown(resting) && resting.stamp <= taker.since) return null;
  // Rule 4703(g): a resting order uses its discretion by a new IOC each time that shares appear in its range.

  if (isShown(resting) && !taker.arriving && taker.order.terms.discretion) return null;
  if (taker.block || (taker.arriving && taker.order.terms.iso === 'trade-at')) return null;
  for (const [venue, quote] of market.away) {
    if (market.awayPrice(quote, 1) !== resting.ranked && market.awayPrice(quote, -1) !== resting.ranked)
      continue;
    if (isCrossed(market.nbbo()) || isCrossed(taker.nbbo)) return null;
    return ['trade-at', `${venue} quotes that price, and these shares were not displayed there`];
  }
  return null;
}

export const isOffIncrement = ({ security: { group } }: AuditedMarket, price: number) =>
  (group === 'G2' || group === 'G3') && price % NICKEL !== 0;

/** Rule 4770(c)(2) and (3). */
function tradingIncrement(market: AuditedMarket, taker: Taker, price: number): Barrier | null {
  if (!isOffIncrement(market, price)) return null;
  if (price === midpointOf(taker.nbbo) || price === midpointOf(market.nbbo())) return null;
  return ['trading-increment', 'the price is neither on the $0.05 increment nor the midpoint'];
}

/** Regulation SHO Rule 201. */
function shortSale(market: AuditedMarket, taker: Taker, resting: Place): Barrier | null {
  const seller = taker.order.sign < 0 ? taker.order : resting.order;
  if (!taker.shortTest || seller.terms.side !== 'short') return null;
  if (seller === resting.order && resting.shownAboveBid && isShown(resting)) return null;
  const bid = market.best(1);
  if (bid === null || resting.ranked > bid) return null;
  return ['short-sale', `${nameOf(seller)} is a short sale, and the bid is ${dollars(bid)}`];
}

function outsideBands({ bands }: AuditedMarket, price: number): Barrier | null {
  if (!bands || (price >= bands.lower && price <= bands.upper)) return null;
  return ['band', `the Price Bands are ${dollars(bands.lower)} and ${dollars(bands.upper)}`];
}

/** Rule 4702(b)(4) and (5). Below $1 the improvement must cover the fee of 0.3%. */
export function repaysPostOnly({ terms, sign }: Order, price: number, nbbo: Nbbo): boolean {
  if (terms.type === 'midpoint-peg-post-only') return sign * ((midpointOf(nbbo) ?? price) - price) >= 50;
  if (terms.type !== 'post-only' || terms.price === null) return true;
  return sign * (terms.price - price) >= (terms.price >= DOLLAR ? 100 : Math.ceil(price * 0.003));
}

function orderTerms(market: AuditedMarket, taker: Taker, resting: Place): Barrier | null {
  const { order } = taker;
  const minimum = Math.min(resting.order.terms.minQty ?? 0, resting.order.open);
  if (order.open < minimum) return ['order-terms', `${nameOf(resting.order)} has a minimum of ${minimum}`];
  if (!repaysPostOnly(order, resting.ranked, taker.nbbo)) {
    return ['order-terms', `taking at that price does not repay ${nameOf(order)}, a Post-Only Order`];
  }
  if (order.terms.type === 'supplemental') return ['order-terms', 'a Supplemental Order never takes'];
  if (resting.order.terms.type === 'supplemental' && !order.terms.routable) {
    return ['order-terms', 'only a routable order reaches a Supplemental Order'];
  }
  if ((isMidpoint(order) || isMidpoint(resting.order)) && market.session !== 'market') {
    return ['order-terms', 'midpoint orders trade only in Market Hours'];
  }
  return null;
}

/** The rule, if any, that forbids `taker` to trade with `resting` at its ranked price. */
export function barrier(market: AuditedMarket, taker: Taker, resting: Place): Barrier | null {
  return (
    outsideBands(market, resting.ranked) ??
    tradeThrough(market, taker, resting.ranked) ??
    tradeAt(market, taker, resting) ??
    tradingIncrement(market, taker, resting.ranked) ??
    shortSale(market, taker, resting) ??
    orderTerms(market, taker, resting)
  );
}

/** Rule 4702(b)(5): while it locks a hidden order, it trades only with orders priced better than that one. */
function standsAside(market: AuditedMarket, taker: Taker, resting: Place): boolean {
  if (resting.order.terms.type !== 'midpoint-peg-post-only') return false;
  const { sign } = resting.order;
  return market
    .side(other(sign))
    .places.some(
      ({ order, ranked }) =>
        (order !== taker.order || order.places.length > 1) && sign * (resting.ranked - ranked) >= 0,
    );
}

/** Whether `taker` would be wrong to pass `resting` by. */
export function mustTake(market: AuditedMarket, taker: Taker, resting: Place): boolean {
  if (resting.order.terms.type === 'supplemental' || barrier(market, taker, resting)) return false;
  // The taker's own trades may bring a midpoint about, or end it.
  if (
    isOffIncrement(market, resting.ranked) &&
    [taker.nbbo, market.nbbo()].some((nbbo) => midpointOf(nbbo) !== resting.ranked)
  )
    return false;
  // Rule 4703(h): an order with Reserve Size takes as two orders, either of which may be under a minimum.
  if (taker.order.terms.display && resting.order.terms.minQty) return false;
  if (taker.shortTest && taker.order.terms.side === 'short') {
    // Rule 4763(e): the Permitted Price is a whole increment above the bid.
    const bid = Math.max(taker.nbbo.bid ?? 0, market.best(1) ?? 0);
    if (bid > 0 && resting.ranked < bid + market.tickAt(bid)) return false;
  }
  return !standsAside(market, taker, resting);
}

export const preventsSelfMatch = (taker: Order, resting: Order) =>
  taker.port.selfMatch !== 'allow' && taker.port.firm === resting.port.firm;
