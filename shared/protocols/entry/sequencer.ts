import type { EventOf, MarketEvent } from '../../market/events.ts';

const ORDER_EVENTS = [
  'accepted',
  'rejected',
  'replaced',
  'cancelled',
  'cancelPending',
  'replacePending',
  'posted',
  'repriced',
  'held',
  'trade',
  'routed',
  'review',
] as const;
export type OrderEvent = EventOf<(typeof ORDER_EVENTS)[number]>;

export function isOrderEvent(event: MarketEvent): event is OrderEvent {
  return (ORDER_EVENTS as readonly string[]).includes(event.type);
}

/** An event that concerns a port, and has yet to be reported to it. */
export interface Arrival {
  event: OrderEvent;
  /** The number of the port's request that it answers. */
  answers?: number;
  atMidpoint?: true;
}

/**
 * Symbols answer independently, but a port's replies must keep the order of its requests. A reply that comes early
 * waits here, and so does all that follows it in its symbol.
 */
export class Sequencer {
  private readonly queues = new Map<string, (Arrival & { order?: number })[]>();
  private count = 0;

  add(arrival: Arrival): void {
    const queue = this.queues.get(arrival.event.symbol) ?? [];
    // Not a spread followed by a key, which is slow on Node 20.
    queue.push(Object.assign({}, arrival, { order: this.count++ }));
    this.queues.set(arrival.event.symbol, queue);
  }

  /**
   * The earliest arrival that may be reported while request `turn` is the oldest unanswered one, followed by the
   * rest of its symbol's.
   */
  peek(turn: number): readonly [Arrival, ...Arrival[]] | undefined {
    let best: [Arrival & { order?: number }, ...Arrival[]] | undefined;
    for (const queue of this.queues.values()) {
      const [head] = queue;
      if (!head || (head.answers ?? 0) > turn) continue;
      if (!best || (head.order ?? 0) < (best[0].order ?? 0)) best = queue as typeof best;
    }
    return best;
  }

  /** Removes the arrival that `peek` gave. */
  drop({ event }: Arrival): void {
    const queue = this.queues.get(event.symbol);
    queue?.shift();
    if (queue?.length === 0) this.queues.delete(event.symbol);
  }

  all(): Arrival[] {
    return [...this.queues.values()].flat().sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
  }
}
