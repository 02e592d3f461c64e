import type { Iso } from '../../market/commands.ts';
import type { CancelReason } from '../../market/reasons/index.ts';
import { RESERVE, WHOLE, type Order } from '../book/order.ts';
import { UNLIMITED, type Sided } from '../book/sided.ts';
import type { Market } from '../state/market.ts';
import { Outlook, Signal } from '../state/outlook.ts';
import { cancel, post, type Placement } from '../state/shares.ts';
import { discretionaryReach } from './discretion.ts';
import { cancelFor } from './follow.ts';
import { take, type Outcome } from './matching.ts';
import { behindSmallOrders, isPostable, placementOf } from './placement.ts';
import { capped } from './pricing/caps.ts';
import { collarOnArrival, isHidden } from './pricing/pegging.ts';
import { isFreeOfQuotes } from './pricing/port-choices.ts';
import { nextDisplaySize, replenish } from './reserve.ts';
import { takeAndRoute } from './routing.ts';
import { isSettled } from './steps.ts';
import type { Taker } from './sweep.ts';
import { tradeAtApplies } from './trade-at.ts';
import { rulesOf } from './types/index.ts';
import { nonDisplayed } from './types/non-displayed.ts';

/** Rule 4703(e): a minimum cannot be displayed, so a displayed order that has one is treated as an IOC. */
export function isImmediate(order: Order): boolean {
  return order.tif === 'ioc' || (order.attributes.minQty > 0 && !isHidden(order));
}

/** Notes how an order was priced on entry, which decides what an OUCH or FLITE order may do later. */
export function notePricing(order: Order, wanted: Sided, price: Sided, at: Placement, view: Outlook): void {
  order.ceiling = price;
  order.obstacle = at.obstacle;
  order.heldByBand = price < wanted && price === view.peek(Signal.band);
  order.unpriced = false;
}

/** Posts an order whole, or only its displayed size if it has Reserve Size. Gives the shares left for the reserve. */
export function postFirstPiece(market: Market, order: Order, at: Placement): number {
  const { open, attributes } = order;
  const qty = attributes.display > 0 ? Math.min(open, nextDisplaySize(market, order)) : open;
  post(market, order, qty === open ? WHOLE : ++order.displays, qty, at);
  return open - qty;
}

/** Rules 4770(d)(2) and (d)(9): why the rest of an order that traded on entry may not post, if it may not. */
function remainderRule(market: Market, order: Order, price: Sided, view: Outlook): CancelReason | null {
  if (!tradeAtApplies(market) || isFreeOfQuotes(price, view)) return null;
  if (order.attributes.display > 0) return 'reserve-would-lock';
  return order.type === 'price-to-comply' && !isHidden(order) ? 'remainder-would-lock' : null;
}

function rest(market: Market, order: Order, wanted: Sided, price: Sided, view: Outlook): void {
  const at = behindSmallOrders(order, placementOf(rulesOf(order), order, wanted, price, view, null), view);
  if (!isPostable(order, at)) return cancel(market, order, 'no-permissible-price');
  notePricing(order, wanted, price, at, view);
  const reserve = postFirstPiece(market, order, at);
  if (reserve > 0) {
    // The displayed piece is now part of the NBBO, whose midpoint the reserve may need.
    const hidden = placementOf(nonDisplayed, order, wanted, price, market.outlookOf(order), null);
    post(
      market,
      order,
      RESERVE,
      reserve,
      hidden.reason === 'at-limit' ? { ...hidden, reason: 'reserve-size' } : hidden,
    );
  }
  if (isSettled(order)) return;
  market.watch.wake(order);
  // Its own trades may have made this the midpoint, and so put orders within reach that it had to pass over.
  if (market.pilot.tradingIncrement && !market.pilot.grid.allows(at.ranked))
    market.landed.push(...order.pieces);
}

function takeOnEntry(market: Market, taker: Taker, furthest: Sided): Outcome {
  const { routable, display, displayRange } = taker.order.attributes;
  if (routable) {
    takeAndRoute(market, taker);
    return 'done';
  }
  const outcome = take(market, taker);
  // Rule 4703(h): the reserve takes as a Non-Displayed Order, which may go further than a Price to Display Order.
  const spared = display - displayRange;
  if (display > 0 && taker.reach < furthest && taker.order.open > spared)
    take(market, { ...taker, reach: furthest, spared });
  return outcome;
}

/** An order meets the book in continuous trading: it takes what it may, and the rest is posted or cancelled. */
export function enter(market: Market, order: Order, iso: Iso): void {
  const rules = rulesOf(order);
  const { routable, discretion, minQty } = order.attributes;
  const plain = market.outlookOf(order);
  const sweeping = iso === false ? plain : new Outlook(market, plain.side, true);

  const wanted = rules.wanted(order, plain, null);
  if (typeof wanted === 'string') return cancel(market, order, cancelFor(wanted));
  const price = capped(order, wanted, plain);
  order.collar = collarOnArrival(order, plain);

  const { filled } = order;
  const furthest = discretion > 0 ? discretionaryReach(order, plain) : price;
  const reach = routable ? furthest : rules.reach(order, furthest, sweeping);
  let outcome: Outcome = minQty > 0 ? 'minimum-not-met' : 'done';
  if (routable || -plain.side.contra.book.best <= furthest) {
    const taker = {
      order,
      piece: null,
      price,
      reach,
      reason: rules.takeReason,
      iso,
      spared: 0,
      since: market.lastRef,
    };
    outcome = takeOnEntry(market, taker, furthest);
  }

  if (order.open > 0 && isImmediate(order))
    cancel(market, order, outcome === 'minimum-not-met' ? outcome : 'ioc');
  replenish(market);
  if (order.open === 0) return;

  // An ISO may be shown at a price that locks another venue, unless Trade-at kept it from hidden shares here.
  const view = rules.shown && outcome !== 'blocked' ? sweeping : plain;
  const refusal = order.filled > filled ? remainderRule(market, order, price, view) : null;
  if (refusal !== null) return cancel(market, order, refusal);
  // A market order rests at the band, and there may be none.
  if (price === UNLIMITED) return cancel(market, order, 'no-permissible-price');
  // Its own trades may have started the short sale price test.
  rest(market, order, wanted, order.filled > filled ? capped(order, price, plain) : price, view);
}
