import type { Order } from './order.ts';
import { searchByPrice } from './search.ts';

export interface Bucket {
  readonly price: number;
  readonly orders: Set<Order>;
  readonly owner: Thresholds;
}

/** Orders filed under a number, such that finding those above a value costs nothing for the rest. */
export class Thresholds {
  private readonly buckets: Bucket[] = [];

  /** The bucket with the highest number. */
  get top(): Bucket | undefined {
    return this.buckets[this.buckets.length - 1];
  }

  get empty(): boolean {
    return this.buckets.length === 0;
  }

  add(price: number, order: Order): Bucket {
    const index = searchByPrice(this.buckets, price);
    let bucket = this.buckets[index];
    if (bucket?.price !== price)
      this.buckets.splice(index, 0, (bucket = { price, orders: new Set(), owner: this }));
    bucket.orders.add(order);
    return bucket;
  }

  remove(price: number, order: Order): void {
    const index = searchByPrice(this.buckets, price);
    const bucket = this.buckets[index];
    if (bucket?.price === price && bucket.orders.delete(order) && bucket.orders.size === 0) {
      this.buckets.splice(index, 1);
    }
  }

  /** The orders filed above `value`. */
  above(value: number): Order[] {
    return this.buckets.slice(searchByPrice(this.buckets, value + 1)).flatMap((bucket) => [...bucket.orders]);
  }
}
