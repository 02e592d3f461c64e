// 17 CFR 242.201. What the test does to an order's price is in `orders/pricing/caps.ts`.
import { nextTradingDay, type TradingDate } from '../../market/calendar.ts';
import type { Price } from '../../market/price.ts';
import type { Market } from '../state/market.ts';

export function testForShortSales(market: Market, price: Price): void {
  const { day } = market;
  // An IPO has no previous close to fall from.
  if (market.security.ipo) return;
  // A fall of 10% or more, in whole numbers.
  if (day.shortSaleTest === 'triggered' || price * 10 > market.security.previousClose * 9) return;
  day.shortSaleTest = 'triggered';
  market.out.emit({ type: 'shortSaleTest', status: 'triggered', reason: 'short-sale-triggered' });
  for (const { order } of [...market.sell.book.above(), ...market.sell.supplemental.above()]) {
    if (order.side === 'short') market.watch.wake(order);
  }
}

/** The test lasts the rest of the day on which it is triggered, and the next. */
export function carryShortSaleTest(market: Market, from: TradingDate): void {
  const { day } = market;
  if (day.shortSaleTest === null) return;
  if (day.shortSaleTest === 'triggered' && day.date === nextTradingDay(from)) {
    day.shortSaleTest = 'carried-over';
    market.out.emit({ type: 'shortSaleTest', status: 'carried-over', reason: 'short-sale-carried-over' });
  } else {
    day.shortSaleTest = null;
    market.out.emit({ type: 'shortSaleTest', status: 'lifted', reason: 'short-sale-lifted' });
  }
}
