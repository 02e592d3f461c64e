// What every stop in trading has in common, from its start to its end.
import type { HaltCause } from '../../market/events.ts';
import type { MarketReason } from '../../market/reasons/index.ts';
import type { Order } from '../book/order.ts';
import { UNLIMITED } from '../book/sided.ts';
import { endBands } from '../luld/reference.ts';
import { admitInTurn, priceInHalt } from '../orders/admission.ts';
import { restate } from '../orders/restating.ts';
import { AuctionDepth } from '../state/depth.ts';
import type { Halt } from '../state/halt.ts';
import { locksOf, priceInCross } from '../state/locks.ts';
import type { Market } from '../state/market.ts';
import { cancel, hold, move } from '../state/shares.ts';
import { setState } from '../state/status.ts';
import { cancelAfterCross } from './cross.ts';
import { joinsCrosses } from './interest.ts';

/** Counts the orders that are there already. Later changes keep it current. */
export function startDepth(market: Market): void {
  const depth = new AuctionDepth(market);
  const locks = locksOf(market);
  for (const { sign, book } of market.sides)
    for (const piece of book.above()) depth.add(sign, priceInCross(market, piece, locks), piece.qty);
  for (const order of market.held['halt-cross']) depth.add(order.sign, order.ceiling, order.open);
  market.depth = depth;
}

/** A market order, or one that follows the bands and that only a band keeps from its limit. */
function isHeldAtBand(market: Market, order: Order): boolean {
  if (order.pegged || !joinsCrosses(market, order)) return false;
  if (order.limit === UNLIMITED) return true;
  const { band, contra } = market.sideOf(order);
  if (order.limit <= band || -contra.away <= band || !market.isManaged(order.port)) return false;
  return order.pieces.some(({ ranked }) => ranked === band);
}

/** Left at the band, the order that caused a pause would sit out the auction and cause the next. */
function liftBand(market: Market, order: Order, halt: Halt): void {
  const price = (order.ceiling = priceInHalt(market, order, halt));
  if (order.limit === UNLIMITED) return hold(market, order, 'halt-cross', 'band-lifted');
  order.unpriced = true;
  market.orders.touch(order);
  for (const piece of order.pieces) {
    const displayed = piece.displayed === null ? null : price;
    if (price > piece.ranked)
      move(market, piece, { ranked: price, displayed, reason: 'band-lifted', obstacle: null });
  }
}

/** Takes out the orders that cannot be in a cross. */
function clearForHalt(market: Market): void {
  for (const order of market.restingOrders(
    ({ attributes }) => attributes.peg === 'midpoint' || attributes.minQty > 0,
  )) {
    if (order.attributes.peg === 'midpoint') cancel(market, order, 'halt');
    else hold(market, order, 'resumption', 'sits-out');
  }
}

/** Stops trading, or turns a stop into a new one. `announce` sends its events, ahead of any about orders. */
export function stopTrading(market: Market, cause: HaltCause, announce: (halt: Halt) => void): void {
  const { buy, sell, halt: earlier, time } = market;
  const hasAuction = earlier === null && market.security.listing === 'nasdaq';
  const atBand = hasAuction ? market.restingOrders((order) => isHeldAtBand(market, order)) : [];
  const halt: Halt = {
    cause,
    phase: 'waiting',
    began: earlier?.began ?? time,
    since: time,
    ends: null,
    extension: 0,
    collars: null,
    pressure: null,
    bid: earlier?.bid ?? buy.national,
    quote: earlier?.quote ?? { buy: buy.book.quote, sell: sell.book.quote },
    locks: locksOf(market),
    indicated: [],
    note: null,
  };
  market.halt = halt;
  endBands(market);
  announce(halt);
  if (earlier !== null) return;
  clearForHalt(market);
  for (const order of atBand) liftBand(market, order, halt);
  startDepth(market);
}

/** Stops trading with no auction yet, and takes over from any other stop. An IPO that it postpones is still an IPO. */
export function declareHalt(market: Market, cause: HaltCause, note: string, reason: MarketReason): Halt {
  stopTrading(market, market.halt?.cause === 'ipo' ? 'ipo' : cause, (halt) => {
    halt.note = note;
    setState(market, 'halted', reason, { note });
  });
  return market.halt as Halt;
}

/** Resumes continuous trading. `setBands` runs before any order is priced. */
export function resumeTrading(market: Market, reason: MarketReason, setBands: () => void): void {
  cancelAfterCross(market, market.heldOrders('halt-cross'), 'cross-remainder');
  market.halt = market.depth = null;
  setState(market, 'trading', reason);
  setBands();

  // With no cross the book may be crossed. The orders that came meanwhile then enter it one by one.
  if (market.buy.book.best + market.sell.book.best >= 0) {
    for (const order of market.restingOrders(({ unpriced }) => unpriced))
      hold(market, order, 'resumption', 'enters-in-turn');
  }
  restate(market);
  admitInTurn(market, market.heldOrders('resumption'));
}
