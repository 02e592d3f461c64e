import { formatPrice, type Price } from '../../market/price.ts';
import { cancel } from '../book/shares.ts';
import type { Market } from '../market.ts';
import { endsAtClose } from '../orders/admission.ts';

/** Sets the official close, and ends the orders that were in force only for Market Hours. */
export function finishMarketHours(market: Market, crossPrice: Price | null): void {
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
