import type { Side } from '../market/commands.ts';
import type { Price } from '../market/price.ts';

export interface RecordedOrder {
  readonly id: string;
  readonly side: Side;
  readonly price: Price;
  open: number;
}

/** Whether `price` is at least as good as `other`, for an order on `side`. */
export function reaches(side: Side, price: Price, other: Price): boolean {
  return side === 'buy' ? price >= other : price <= other;
}

/** The resting orders according to the file. It chooses nothing: it is what the engine is put back to. */
export class RecordedBook {
  private readonly orders = new Map<string, RecordedOrder>();
  /** Each price's orders, oldest first. */
  private readonly levels: Record<Side, Map<Price, Set<RecordedOrder>>> = { buy: new Map(), sell: new Map() };

  get size(): number {
    return this.orders.size;
  }

  find(id: string): RecordedOrder | undefined {
    return this.orders.get(id);
  }

  add(order: RecordedOrder): void {
    const levels = this.levels[order.side];
    this.orders.set(order.id, order);
    levels.set(order.price, (levels.get(order.price) ?? new Set<RecordedOrder>()).add(order));
  }

  reduce(order: RecordedOrder, qty: number): void {
    order.open -= qty;
    if (order.open > 0) return;
    const levels = this.levels[order.side];
    const level = levels.get(order.price);
    this.orders.delete(order.id);
    level?.delete(order);
    if (level?.size === 0) levels.delete(order.price);
  }

  /** The orders at the prices that pass `test`, each price's oldest first. */
  at(side: Side, test: (price: Price) => boolean): RecordedOrder[] {
    const found: RecordedOrder[] = [];
    for (const [price, level] of this.levels[side])
      if (test(price)) for (const order of level) found.push(order);
    return found;
  }
}
