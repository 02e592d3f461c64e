import type { TradingDate } from '../../market/calendar.ts';
import type { RequestCommand, Side } from '../../market/commands.ts';
import type { AuctionKind, MarketEvent, PostedEvent, Removal } from '../../market/events.ts';
import { formatPrice, type Price } from '../../market/price.ts';
import type { CancelReason, OrderReason, Reason } from '../../market/reasons/index.ts';
import type { TimeText } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import { RESERVE, WHOLE, type Order, type Piece } from '../book/order.ts';
import { optionalTextOf, textOf, type Sided } from '../book/sided.ts';

export type EventSink = (event: MarketEvent) => void;

type Unstamped<Event> = Event extends MarketEvent
  ? Omit<Event, 'seq' | 'date' | 'time' | 'symbol' | 'rule'>
  : never;

/** One side of a trade. `piece` is null for shares that were not on the book. */
export interface Party {
  order: Order;
  piece: Piece | null;
}

/** The rule behind one kind of event, which mostly has the reason that it had last time. */
class Citation {
  private reason: Reason = 'user';
  private rule: string;

  constructor(private readonly citations: Rulebook['citations']) {
    this.rule = citations[this.reason];
  }

  of(reason: Reason): string {
    if (reason !== this.reason) this.rule = this.citations[(this.reason = reason)];
    return this.rule;
  }
}

/** Numbers and stamps events. The frequent ones are written out in full, which is several times faster. */
export class Output {
  seq = 0;
  time: TimeText = '';
  /** These four are set by `cite`. */
  private placings!: Citation;
  private cancels!: Citation;
  private trades!: Citation;
  private others!: Citation;

  constructor(
    private readonly symbol: string,
    public date: TradingDate,
    private readonly sink: EventSink,
  ) {}

  /** Later events cite these paragraphs. */
  cite(citations: Rulebook['citations']): void {
    this.placings = new Citation(citations);
    this.cancels = new Citation(citations);
    this.trades = new Citation(citations);
    this.others = new Citation(citations);
  }

  emit(body: Unstamped<MarketEvent>): void {
    const { date, time, symbol } = this;
    const cause = 'reason' in body ? { rule: this.others.of(body.reason) } : null;
    this.sink({ seq: ++this.seq, date, time, symbol, ...body, ...cause } as MarketEvent);
  }

  accepted(order: Order, tag: string | undefined): void {
    this.sink({
      seq: ++this.seq,
      date: this.date,
      time: this.time,
      symbol: this.symbol,
      type: 'accepted',
      id: order.id,
      firm: order.port.firm,
      side: order.side,
      qty: order.open,
      price: optionalTextOf(order.limit),
      orderType: order.type,
      port: order.port.name,
      tag,
    });
  }

  posted(piece: Piece, reason: OrderReason, reserve: number | undefined): void {
    const event = this.placed(piece, reason);
    if (reserve !== undefined) event.reserve = reserve;
    this.sink(event);
  }

  repriced(piece: Piece, reason: OrderReason, oldRef: number): void {
    this.sink({ ...this.placed(piece, reason), type: 'repriced', oldRef });
  }

  private placed({ order, part, qty, ranked, displayed, ref }: Piece, reason: OrderReason): PostedEvent {
    const rankedText = textOf(ranked);
    const event: PostedEvent = {
      seq: ++this.seq,
      date: this.date,
      time: this.time,
      symbol: this.symbol,
      type: 'posted',
      id: order.id,
      firm: order.port.firm,
      side: order.sign === 1 ? 'buy' : 'sell',
      qty,
      ranked: rankedText,
      displayed: displayed === ranked ? rankedText : optionalTextOf(displayed),
      ref,
      reason,
      rule: this.placings.of(reason),
    };
    if (part !== WHOLE) event.piece = part === RESERVE ? 'reserve' : `display-${part}`;
    if (order.attributes.attributable && displayed !== null) event.attributable = true;
    return event;
  }

  cancelled(
    order: Order,
    qty: number,
    from: Removal[],
    reason: CancelReason,
    request?: RequestCommand,
  ): void {
    this.sink({
      seq: ++this.seq,
      date: this.date,
      time: this.time,
      symbol: this.symbol,
      type: 'cancelled',
      id: order.id,
      firm: order.port.firm,
      qty,
      open: order.open,
      from,
      port: request?.port.name,
      tag: request?.tag,
      reason,
      rule: this.cancels.of(reason),
    });
  }

  trade(
    match: number,
    price: Price,
    qty: number,
    buy: Party,
    sell: Party,
    how: Side | AuctionKind,
    reason: Reason,
  ): void {
    const continuous = how === 'buy' || how === 'sell';
    this.sink({
      seq: ++this.seq,
      date: this.date,
      time: this.time,
      symbol: this.symbol,
      type: 'trade',
      match,
      price: formatPrice(price),
      qty,
      buy: buy.order.id,
      sell: sell.order.id,
      buyFirm: buy.order.port.firm,
      sellFirm: sell.order.port.firm,
      cross: continuous ? undefined : how,
      taker: continuous ? how : null,
      buyRef: buy.piece?.ref ?? null,
      sellRef: sell.piece?.ref ?? null,
      buyShown: buy.piece !== null && buy.piece.displayed !== null,
      sellShown: sell.piece !== null && sell.piece.displayed !== null,
      buyOpen: buy.order.open,
      sellOpen: sell.order.open,
      reason,
      rule: this.trades.of(reason),
    });
  }

  nbbo(bid: Sided, ask: Sided): void {
    const { date, time, symbol } = this;
    this.sink({
      seq: ++this.seq,
      date,
      time,
      symbol,
      type: 'nbbo',
      bid: optionalTextOf(bid),
      ask: optionalTextOf(ask),
    });
  }
}
