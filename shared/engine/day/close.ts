// The end of Market Hours, and the official close: Rule 4754(b).
import { formatPrice, type Price } from '../../market/price.ts';
import type { CancelReason, MarketReason } from '../../market/reasons/index.ts';
import { cancelAfterCross } from '../auction/cross.ts';
import {
  carryIntoExtendedClose,
  goesOnToExtendedClose,
  startExtendedClose,
} from '../auction/extended-close.ts';
import { resumeTrading } from '../auction/halt.ts';
import { delayClosingCross, haltedClosingCross } from '../auction/halted-close.ts';
import { closingCross } from '../auction/open-and-close.ts';
import type { Order } from '../book/order.ts';
import { endBands } from '../luld/reference.ts';
import { endsAtClose } from '../orders/admission.ts';
import { wakeAll } from '../orders/repricing.ts';
import { lastSaleOfTheDay } from '../sales/sales.ts';
import { endsInClosingCross, type Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { cancel } from '../state/shares.ts';
import { setSession, setState } from '../state/status.ts';

function setOfficialClose(market: Market, price: Price, reason: MarketReason): void {
  market.day.officialClose = price;
  // An IPO that was not launched has no price to close at.
  if (market.halt?.cause === 'ipo') market.day.unlaunchedAtClose = true;
  else market.out.emit({ type: 'officialClose', price: formatPrice(price), reason });
}

/** After a trade is broken. */
export function correctOfficialClose(market: Market): void {
  const { day, time, rulebook, security } = market;
  if (day.officialClose === null || time >= day.hours.close + rulebook.closeCorrectedFor) return;
  const price = lastSaleOfTheDay(market) ?? security.previousClose;
  if (price !== day.officialClose) setOfficialClose(market, price, 'close-corrected');
}

/** Rule 4703(d): a Fixed Midpoint Order goes on as a Non-Displayed Order where it rests. Says whether this is one. */
function dropPeg(market: Market, order: Order): boolean {
  const { attributes, port, type, tif, firstPiece: piece } = order;
  const fixed = attributes.peg === 'midpoint' && type !== 'midpoint-peg-post-only' && !market.isManaged(port);
  if (!market.rulebook.fixedMidpointOutlivesClose || !fixed || tif === 'market-hours' || piece === null)
    return false;
  order.type = 'non-displayed';
  order.attributes = { ...attributes, peg: null };
  order.limit = market.pilot.grid.ceil(piece.ranked);
  order.ceiling = piece.ranked;
  order.obstacle = null;
  market.orders.touch(order);
  return true;
}

/** Ends the orders that waited for the cross, sets the official close, and ends those that were for Market Hours. */
function finishMarketHours(
  market: Market,
  crossPrice: Price | null,
  waiting: Order[],
  unfilled: CancelReason,
): void {
  if (crossPrice !== null) startExtendedClose(market, crossPrice);
  cancelAfterCross(
    market,
    waiting.filter((order) => !goesOnToExtendedClose(market, order)),
    unfilled,
  );

  const lastSale = lastSaleOfTheDay(market);
  const reason =
    crossPrice !== null ? 'close-by-cross' : lastSale !== null ? 'close-by-last-sale' : 'close-unchanged';
  setOfficialClose(market, crossPrice ?? lastSale ?? market.security.previousClose, reason);

  for (const order of market.openOrders()) {
    if (order.held === 'closing-cross') carryIntoExtendedClose(market, order);
    else if (endsAtClose(order) && !dropPeg(market, order)) cancel(market, order, 'expired');
    else if (order.tif === 'ioc' && market.rulebook.haltEndsIocAtClose)
      cancel(market, order, 'halted-at-close');
  }
}

/** The session changes at the bell: after a cross that is on time, and ahead of one that is delayed. */
export function closeAfterHalt(market: Market, halt: Halt): void {
  const price = haltedClosingCross(market, halt);
  if (price !== 'delayed')
    finishMarketHours(market, price, market.heldOrders('halt-cross', 'closing-cross'), 'cross-remainder');
  if (market.day.session === 'market') setSession(market, 'post-market');
  if (price === 'delayed') delayClosingCross(market, halt);
  else
    resumeTrading(market, halt.cause === 'pause' ? 'pause-ended-at-close' : 'halt-ended-at-close', () => {});
}

export function closeMarket(market: Market): void {
  const { halt, day } = market;
  // Such a cross finishes the day itself, and may be late.
  if (halt !== null && endsInClosingCross(halt)) return closeAfterHalt(market, halt);

  const price = halt === null ? closingCross(market) : null;
  finishMarketHours(
    market,
    price,
    market.heldOrders('closing-cross'),
    halt === null ? 'cross-remainder' : 'halt',
  );
  endBands(market);
  if (day.state === 'limit' || day.state === 'straddle') setState(market, 'trading', 'bands-ended');
  setSession(market, 'post-market');
  wakeAll(market);
}
