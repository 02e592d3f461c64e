import type { Price } from '../../market/price.ts';
import { Mark } from '../state/executions.ts';
import type { Market } from '../state/market.ts';
import { testForShortSales } from './short-sales.ts';

/** A cross is one sale, however many trades make it up. */
export function setLastSale(market: Market, price: Price, inMarketHours: boolean): void {
  const { tape, time } = market;
  tape.lastSale = price;
  if (!inMarketHours) return;
  if (market.luld.bands !== null) tape.addToWindow([time, price]);
  testForShortSales(market, price);
}

function isTradingInMarketHours(market: Market): boolean {
  return market.day.session === 'market' && market.halt === null;
}

/** A trade on another venue. An odd lot is not last-sale eligible. */
export function recordSale(market: Market, price: Price, qty: number): void {
  if (qty < market.roundLot) return;
  const { tape, time } = market;
  const inMarketHours = isTradingInMarketHours(market);
  tape.lastPrint = { time, price, afterMatch: tape.lastMatch };
  if (inMarketHours) tape.lastPrintInMarketHours = tape.lastPrint;
  setLastSale(market, price, inMarketHours);
}

/** Numbers a trade on this exchange, and keeps it for review. */
export function nextMatch(market: Market, price: Price, marks: number): number {
  return market.tape.nextMatch(market, price, market.luld.bands === null ? marks | Mark.noBands : marks);
}

/** A trade in this exchange's continuous book, once it has been announced. */
export function recordExecution(market: Market, price: Price, qty: number): void {
  if (qty >= market.roundLot) setLastSale(market, price, isTradingInMarketHours(market));
}

/** The last sale of Market Hours: the listing market's own if that is this exchange, and otherwise anyone's. */
export function lastSaleOfTheDay({ tape, security }: Market): Price | null {
  const { here, lastPrintInMarketHours: print } = tape;
  const ownCounts = security.listing === 'nasdaq' || print === null || print.afterMatch < here.saleMatch;
  return (ownCounts ? here.sale : null) ?? print?.price ?? null;
}

/** Rules 4752(d)(2)(F)(ii) and 4121(d)(1)(A): the last execution here, even an odd lot, if it came after 09:15. */
export function lastExecutionNearOrAfterOpen({ tape: { here }, day, rulebook }: Market): Price | null {
  return here.time > day.hours.open - rulebook.earlySales ? here.price : null;
}
