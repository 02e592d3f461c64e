// What every stop in trading has in common, from its start to its end.
import type { MarketReason } from '../../market/reasons/index.ts';
import { endBands } from '../luld/reference.ts';
import { admitInTurn } from '../orders/admission.ts';
import { restate } from '../orders/restating.ts';
import { AuctionDepth } from '../state/depth.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { cancel, hold } from '../state/shares.ts';
import { setState } from '../state/status.ts';
import { cancelAfterCross } from './cross.ts';

/** Counts the orders that are there already. Later changes keep it current. */
export function startDepth(market: Market): void {
  const depth = new AuctionDepth(market);
  for (const { sign, book } of market.sides)
    for (const piece of book.above()) depth.add(sign, piece.ranked, piece.qty);
  for (const order of market.held['halt-cross']) depth.add(order.sign, order.ceiling, order.open);
  market.depth = depth;
}

/** Stops trading, or turns a stop into a new one. */
export function stopTrading(market: Market, cause: Halt['cause']): Halt {
  const { buy, sell, halt: earlier } = market;
  market.halt = {
    cause,
    phase: 'waiting',
    since: market.time,
    ends: null,
    extension: 0,
    collars: null,
    bid: earlier?.bid ?? buy.national,
    quote: earlier?.quote ?? { buy: buy.book.quote, sell: sell.book.quote },
    indicated: [],
    note: null,
  };
  endBands(market);
  return market.halt;
}

/** Takes out the orders that cannot be in a cross. It comes after the event that announces the stop. */
export function clearForHalt(market: Market): void {
  if (market.depth !== null) return;
  for (const order of market.restingOrders(
    ({ attributes }) => attributes.peg === 'midpoint' || attributes.minQty > 0,
  )) {
    if (order.attributes.peg === 'midpoint') cancel(market, order, 'halt');
    else hold(market, order, 'resumption', 'sits-out');
  }
  startDepth(market);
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
