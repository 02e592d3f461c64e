import type { Side } from '../../market/commands.ts';
import type { EventOf, Removal } from '../../market/events.ts';
import { priceOf, type Price } from '../../market/price.ts';
import type { ItchMessage } from './messages.ts';
import { exchangeNumber } from './numbers.ts';

export interface Header {
  locate: number;
  tracking: number;
  time: number;
}

export type Placing = Pick<EventOf<'posted'>, 'side' | 'qty' | 'displayed' | 'ref' | 'attributable'> & {
  firm?: string;
};
export type Trading = Pick<
  EventOf<'trade'>,
  'match' | 'price' | 'qty' | 'cross' | 'taker' | 'buyRef' | 'sellRef'
>;

const MPID_LENGTH = 4;

/** One stock's displayed orders, as a reader of the feed knows them, and the messages that change them. */
export class Depth {
  private readonly shown = new Map<number, { shares: number; price: Price }>();
  /** Trades in a cross between hidden orders, whose match numbers the feed never gave. */
  private readonly unseenMatches = new Set<number>();

  constructor(private readonly stock: string) {}

  startDay(): void {
    this.unseenMatches.clear();
  }

  add(header: Header, order: Placing): ItchMessage[] {
    if (order.displayed === null) return [];
    const entry = { shares: order.qty, price: priceOf(order.displayed) };
    this.shown.set(order.ref, entry);
    const ref = exchangeNumber(header.locate, order.ref);
    const added = { ...header, ref, side: sideLetter(order.side), stock: this.stock, ...entry };
    return order.attributable && order.firm !== undefined
      ? [{ type: 'F', ...added, attribution: order.firm.slice(0, MPID_LENGTH) }]
      : [{ type: 'A', ...added }];
  }

  move(header: Header, oldRef: number, order: Placing): ItchMessage[] {
    const old = this.shown.get(oldRef);
    const removed = old ? this.cancel(header, { ref: oldRef, qty: old.shares }) : [];
    const added = this.add(header, order);
    const entry = this.shown.get(order.ref);
    if (!old || !entry) return [...removed, ...added];
    const [ref, newRef] = [exchangeNumber(header.locate, oldRef), exchangeNumber(header.locate, order.ref)];
    return [{ type: 'U', ...header, ref, newRef, ...entry }];
  }

  cancel(header: Header, removal: Pick<Removal, 'ref' | 'qty'>): ItchMessage[] {
    const order = this.take(removal.ref, removal.qty);
    if (!order) return [];
    const ref = exchangeNumber(header.locate, removal.ref);
    return [
      order.shares === 0 ? { type: 'D', ...header, ref } : { type: 'X', ...header, ref, shares: removal.qty },
    ];
  }

  /** A trade prints once: against its maker, or in the total of its cross. Other displayed sides only shrink. */
  execute(header: Header, trade: Trading): ItchMessage[] {
    const price = priceOf(trade.price);
    const fill = { ...header, shares: trade.qty, match: exchangeNumber(header.locate, trade.match) };
    const sides = trade.taker === 'buy' ? [trade.sellRef, trade.buyRef] : [trade.buyRef, trade.sellRef];
    // The Extended Trading Close has no total.
    const alone = trade.cross === undefined || trade.cross === 'extended-close';
    const messages = sides.flatMap((place, index): ItchMessage[] => {
      const prints = index === 0 && alone;
      const order = place === null ? undefined : this.take(place, trade.qty);
      // Nasdaq gives neither the reference nor the side of a hidden order.
      if (!order || place === null)
        return prints ? [{ type: 'P', ...fill, ref: 0, side: 'B', stock: this.stock, price }] : [];
      const ref = exchangeNumber(header.locate, place);
      if (prints && order.price === price) return [{ type: 'E', ...fill, ref }];
      return [{ type: 'C', ...fill, ref, printable: prints ? 'Y' : 'N', price }];
    });
    if (messages.length === 0) this.unseenMatches.add(trade.match);
    return messages;
  }

  breakTrade(header: Header, match: number): ItchMessage[] {
    return this.unseenMatches.has(match)
      ? []
      : [{ type: 'B', ...header, match: exchangeNumber(header.locate, match) }];
  }

  private take(ref: number, shares: number): { shares: number; price: Price } | undefined {
    const order = this.shown.get(ref);
    if (order && (order.shares -= shares) === 0) this.shown.delete(ref);
    return order;
  }
}

export function sideLetter(side: Side): string {
  return side === 'buy' ? 'B' : 'S';
}
