import { byPriority, type Order } from '../book/order.ts';
import { ABSENT, UNLIMITED } from '../book/sided.ts';
import { Thresholds, type Bucket } from '../book/thresholds.ts';
import { SIGNALS, type Outlook, type Signal } from './outlook.ts';

/** The orders that wait for one signal to fall below, or to rise above, their own range. */
interface Alarm {
  outlook: Outlook;
  signal: Signal;
  falls: Thresholds;
  rises: Thresholds;
}

/** Finds the orders that a change in the market may move, at no cost for the others. */
export class Watch {
  private readonly alarms: Alarm[];
  private watched = 0;
  private readonly due = new Set<Order>();
  /** Orders whose next step depends on more than the signals. Any event wakes them. */
  private readonly restless = new Map<Order, number>();

  constructor(outlooks: readonly Outlook[]) {
    this.alarms = outlooks.flatMap((outlook) =>
      SIGNALS.map((signal) => ({ outlook, signal, falls: new Thresholds(), rises: new Thresholds() })),
    );
  }

  get idle(): boolean {
    return this.watched === 0 && this.due.size === 0;
  }

  /** Files an order under the ranges that `outlook` has just recorded for it. */
  file(order: Order, outlook: Outlook): void {
    const watches: Bucket[] = [];
    for (const alarm of this.alarms) {
      if (alarm.outlook !== outlook) continue;
      const low = outlook.low[alarm.signal] as number;
      const high = outlook.high[alarm.signal] as number;
      if (low > ABSENT) watches.push(alarm.falls.add(low, order));
      if (high < UNLIMITED) watches.push(alarm.rises.add(-high, order));
    }
    // A copy has no spare capacity.
    order.watches = watches.slice();
    this.watched++;
  }

  /** Wakes a filed order at any event after `seq`. */
  wakeAfter(seq: number, order: Order): void {
    this.restless.set(order, seq);
  }

  forget(order: Order): void {
    if (order.watches === null) return;
    for (const bucket of order.watches) bucket.owner.remove(bucket.price, order);
    this.restless.delete(order);
    order.watches = null;
    this.watched--;
  }

  wake(order: Order): void {
    this.forget(order);
    this.due.add(order);
  }

  /** The resting orders that must be looked at again, oldest first. They are no longer filed. */
  takeDue(seq: number): Order[] {
    for (const { outlook, signal, falls, rises } of this.alarms) {
      if (falls.top === null && rises.top === null) continue;
      const value = outlook.peek(signal);
      this.wakeAbove(falls, value);
      this.wakeAbove(rises, -value);
    }
    for (const [order, since] of this.restless) if (since !== seq) this.wake(order);
    if (this.due.size === 0) return [];
    const orders = [...this.due].filter((order) => order.firstPiece !== null).sort(byPriority);
    this.due.clear();
    return orders;
  }

  private wakeAbove(thresholds: Thresholds, value: number): void {
    if (thresholds.top === null || thresholds.top.price <= value) return;
    for (const order of thresholds.above(value)) this.wake(order);
  }
}
