import type { Price } from '../../market/price.ts';
import type { Market } from '../state/market.ts';
import { testForShortSales } from './short-sales.ts';

function setLastSale(market: Market, price: Price, inMarketHours: boolean): void {
  const { tape, time } = market;
  tape.lastSale = price;
  if (!inMarketHours) return;
  tape.lastSaleInMarketHours = price;
  if (market.luld.bands !== null) tape.addToWindow([time, price]);
  testForShortSales(market, price);
}

function isTradingInMarketHours(market: Market): boolean {
  return market.day.session === 'market' && market.halt === null;
}

/** A trade anywhere. An odd lot is not last-sale eligible. */
export function recordSale(market: Market, price: Price, qty: number): void {
  if (qty >= market.roundLot) setLastSale(market, price, isTradingInMarketHours(market));
}

/** A trade in this exchange's continuous book. */
export function recordExecution(market: Market, price: Price, qty: number): void {
  market.tape.lastExecution = [market.time, price];
  if (market.day.session === 'market') market.tape.lastExecutionInMarketHours = price;
  recordSale(market, price, qty);
}

/** A cross is one sale, however many trades make it up. */
export function recordCross(market: Market, price: Price, inMarketHours: boolean): void {
  market.tape.lastExecution = [market.time, price];
  if (inMarketHours) market.tape.lastExecutionInMarketHours = price;
  setLastSale(market, price, inMarketHours);
}
