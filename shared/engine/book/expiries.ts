import type { TradingDate } from '../../market/calendar.ts';
import type { MarketTime } from '../../market/time.ts';
import { byPriority, type Order } from './order.ts';
import { Thresholds } from './thresholds.ts';

function timeOf({ tif, expires }: Order): MarketTime | null {
  return typeof tif === 'number' ? tif : (expires?.time ?? null);
}

/** Orders that expire at a time of their own today. Times are filed negated, so that the earliest is on top. */
export class Expiries {
  private readonly orders = new Thresholds();

  get next(): MarketTime {
    const { top } = this.orders;
    return top === null ? Infinity : -top.price;
  }

  schedule(order: Order, today: TradingDate): void {
    const time = timeOf(order);
    if (time !== null && (order.expires === null || order.expires.date === today))
      this.orders.add(-time, order);
  }

  forget(order: Order): void {
    const time = timeOf(order);
    if (time !== null) this.orders.remove(-time, order);
  }

  dueBy(time: MarketTime): Order[] {
    return this.orders.above(-time - 1).sort(byPriority);
  }
}
