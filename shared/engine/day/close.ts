// The end of Market Hours, and the official close: Rule 4754(b).
import { formatPrice, type Price } from '../../market/price.ts';
import { cancelAfterCross } from '../auction/cross.ts';
import { resumeTrading } from '../auction/halt.ts';
import { delayClosingCross, luldClosingCross } from '../auction/luld-close.ts';
import { closingCross } from '../auction/open-and-close.ts';
import { endBands } from '../luld/reference.ts';
import { endsAtClose } from '../orders/admission.ts';
import { wakeAll } from '../orders/repricing.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { cancel } from '../state/shares.ts';
import { setSession, setState } from '../state/status.ts';

/** Sets the official close, and ends the orders that were in force only for Market Hours. */
function finishMarketHours(market: Market, crossPrice: Price | null): void {
  const { tape, security } = market;
  const own = security.listing === 'nasdaq' ? tape.lastExecutionInMarketHours : null;
  const lastSale = own ?? tape.lastSaleInMarketHours;
  const price = crossPrice ?? lastSale ?? security.previousClose;
  const reason =
    crossPrice !== null ? 'close-by-cross' : lastSale !== null ? 'close-by-last-sale' : 'close-unchanged';
  market.day.officialClose = price;
  market.out.emit({ type: 'officialClose', price: formatPrice(price), reason });
  for (const order of market.openOrders()) if (endsAtClose(order)) cancel(market, order, 'expired');
}

/** The session changes at the bell: after a cross that is on time, and ahead of one that is delayed. */
export function closeAfterPause(market: Market, halt: Halt): void {
  const price = luldClosingCross(market, halt);
  if (price !== 'delayed') finishMarketHours(market, price);
  if (market.day.session === 'market') setSession(market, 'post-market');
  if (price === 'delayed') delayClosingCross(market, halt);
  else resumeTrading(market, 'pause-ended-at-close', () => {});
}

export function closeMarket(market: Market): void {
  const { halt, day } = market;
  // The LULD Closing Cross finishes the day itself, and may be late.
  if (halt?.phase === 'luld-close') return closeAfterPause(market, halt);

  const price = halt === null ? closingCross(market) : null;
  cancelAfterCross(market, market.heldOrders('closing-cross'), halt === null ? 'cross-remainder' : 'halt');
  finishMarketHours(market, price);
  endBands(market);
  if (day.state === 'limit' || day.state === 'straddle') setState(market, 'trading', 'bands-ended');
  setSession(market, 'post-market');
  wakeAll(market);
}
