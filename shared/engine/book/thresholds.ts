import type { Order } from './order.ts';
import { PriceList, type Priced } from './price-list.ts';

export interface Bucket extends Priced<Bucket> {
  readonly orders: Set<Order>;
  readonly owner: Thresholds;
}

/** Orders filed under a number, such that finding those above a value costs nothing for the rest. */
export class Thresholds {
  private readonly buckets = new PriceList<Bucket>();

  /** The bucket with the highest number. */
  get top(): Bucket | null {
    return this.buckets.highest;
  }

  add(price: number, order: Order): Bucket {
    const bucket =
      this.buckets.get(price) ??
      this.buckets.insert({ price, lower: null, higher: null, orders: new Set(), owner: this });
    bucket.orders.add(order);
    return bucket;
  }

  remove(price: number, order: Order): void {
    const bucket = this.buckets.get(price);
    if (bucket?.orders.delete(order) && bucket.orders.size === 0) this.buckets.remove(bucket);
  }

  /** The orders filed above `value`. */
  above(value: number): Order[] {
    return this.buckets.above(value).flatMap((bucket) => [...bucket.orders]);
  }
}
