import type { OrderTerms, Side } from '../../market/commands.ts';
import { isCapped, type AuctionKind, type EventOf, type TradeEvent } from '../../market/events.ts';
import { priceOf, type Price, type PriceText } from '../../market/price.ts';
import { explain } from '../../market/reasons/index.ts';
import { crossNumber, exchangeNumber } from '../itch/numbers.ts';
import type { Records, Table } from '../session/records.ts';
import { ascii } from '../session/text.ts';
import type { Desk } from './checks.ts';
import type { Arrival, OrderEvent } from './sequencer.ts';
import type { Answer, Fill, Instruction, News, Order, Place } from './types.ts';

/** A replaced order leaves only the name that took its place. */
type Entry = Order | { replacedBy: string };

/** How an order's entry ends: on the book, or off it. `unknown` if the events that say so have yet to come. */
type Landing = { place: Place | null; cap?: Price; dead?: 'ioc' | 'expired' } | 'unknown';

const CROSS_FLAGS: Record<AuctionKind, [plain: string, imbalanceOnly: string]> = {
  open: ['O', 'M'],
  close: ['C', 'L'],
  'luld-close': ['C', 'L'],
  'hybrid-close': ['C', 'L'],
  halt: ['K', 'K'],
  ipo: ['H', 'H'],
  'extended-close': ['i', 'i'],
};

function liquidityOf(trade: TradeEvent, side: Side, { kind }: Order, atMidpoint: boolean): string {
  if (trade.cross) return CROSS_FLAGS[trade.cross][kind === 'imbalance-only' ? 1 : 0];
  // In a locked market the displayed quote is the midpoint too.
  if (trade.taker === side)
    return atMidpoint && !trade[side === 'buy' ? 'sellShown' : 'buyShown'] ? 'm' : 'R';
  if (kind === 'supplemental') return '0';
  if (kind === 'midpoint') return 'k';
  return trade[`${side}Shown`] ? 'A' : 'J';
}

function kindOf({ type, peg }: Partial<OrderTerms>): Order['kind'] {
  if (peg === 'midpoint' || type === 'midpoint-peg-post-only') return 'midpoint';
  if (type === 'imbalance-only-open' || type === 'imbalance-only-close') return 'imbalance-only';
  return type === 'supplemental' ? type : 'plain';
}

const optionalPrice = (text: PriceText | null) => (text === null ? null : priceOf(text));

function capOf(event: EventOf<'held'>): Price | undefined {
  return isCapped(event) && event.price !== null ? priceOf(event.price) : undefined;
}

/** One port's orders: it follows the exchange's events, and says what each means for them. */
export class Orders {
  private readonly orders: Table<Entry>;
  private readonly fills: Table<(Fill & { name: string })[]>;

  /** The owner's prefix keeps its order ids apart from those of the firm's other ports. */
  constructor(
    records: Records,
    private readonly desk: Desk,
    private readonly owner: { readonly idPrefix?: string },
  ) {
    this.orders = records.table('orders');
    this.fills = records.table('fills');
  }

  /** Whether an event may concern this port. */
  concerns(event: OrderEvent): boolean {
    if (event.type === 'review') return event.outcome === 'broken';
    if (event.type !== 'trade') return this.isOurs(event.firm, event.id);
    return this.isOurs(event.buyFirm, event.buy) || this.isOurs(event.sellFirm, event.sell);
  }

  /** The order that `name` has become. */
  latest(name: string): Order | undefined {
    let entry = this.orders.get(name);
    while (entry && 'replacedBy' in entry) entry = this.orders.get(entry.replacedBy);
    return entry;
  }

  *open(): Generator<Order> {
    for (const entry of this.orders.values()) if ('open' in entry && entry.open > 0) yield entry;
  }

  /**
   * What the first of `arrivals` says in reply to `instruction`. An acceptance states where the order rests, which
   * later events give: while those may be `stillToCome`, this changes nothing and is undefined.
   */
  answer(instruction: Instruction, arrivals: readonly Arrival[], stillToCome: boolean): Answer | undefined {
    const { event } = arrivals[0] as Arrival;
    if (event.type === 'rejected') {
      const refusal = { reason: event.reason, why: event.note ?? explain(event.reason) };
      return { type: 'refused', refusal, order: this.latest(instruction.name) };
    }
    if (event.type === 'accepted' || event.type === 'replaced') {
      const landing = this.landing(event, arrivals);
      if (landing === 'unknown' && stillToCome) return undefined;
      const { place, cap, dead } = landing === 'unknown' ? { place: null } : landing;
      const order = this.enter(instruction, event, place, dead !== undefined);
      return { type: event.type, order, place, cap, afterClose: dead === 'expired' };
    }
    const order = this.latest(instruction.name);
    // An earlier gateway on this run entered the order, under a name that this client has used again.
    if (!order)
      return { type: 'refused', refusal: { reason: 'unknown-order', why: explain('unknown-order') }, order };
    if (event.type === 'replacePending') return { type: event.type, order };
    if (event.type !== 'cancelled')
      return { type: 'cancelPending', order, partial: 'leave' in event && Boolean(event.leave) };
    return { type: 'cancelled', order: this.cut(order, event.open), qty: event.qty, reason: event.reason };
  }

  /** What an event that answers no request of this port means for it. */
  news({ event, atMidpoint }: Arrival): News[] {
    if (event.type === 'trade') return this.trade(event, atMidpoint ?? false);
    if (event.type === 'review') return this.broken(event);
    const order = this.ours(event.symbol, event.firm, event.id);
    if (!order) return [];
    switch (event.type) {
      case 'posted':
      case 'repriced':
        return event.piece === 'reserve' ? [] : [this.placed(order, event)];
      case 'held': {
        const cap = capOf(event);
        if (cap === undefined && event.reason !== 'band-lifted') return [];
        return [{ type: 'held', order: this.save(Object.assign(order, { place: null })), cap }];
      }
      case 'routed': {
        const match = this.unprinted(event);
        const fill = {
          qty: event.qty,
          price: priceOf(event.price),
          match,
          liquidity: 'X',
          venue: ascii(event.venue),
        };
        return [this.execute(order, fill, event.open)];
      }
      case 'cancelled': {
        const reason = event.port === undefined ? event.reason : 'supervisor';
        return [{ type: 'cancelled', order: this.cut(order, event.open), qty: event.qty, reason }];
      }
      case 'replaced': {
        // It was changed through the API. Shares that the client can no longer name are gone, as it sees things.
        const open = event.newId === event.id ? Math.min(event.open, order.open) : 0;
        const qty = order.open - open;
        return qty > 0
          ? [{ type: 'cancelled', order: this.cut(order, open), qty, reason: 'supervisor' }]
          : [];
      }
      default:
        return [];
    }
  }

  private nameOf(firm: string | undefined, id: string | undefined): string | undefined {
    const { idPrefix } = this.owner;
    const ours = firm === this.desk.port.firm && idPrefix !== undefined && id?.startsWith(idPrefix);
    return ours ? id?.slice(idPrefix.length) : undefined;
  }

  private isOurs(firm: string | undefined, id: string | undefined): boolean {
    return this.nameOf(firm, id) !== undefined;
  }

  private ours(symbol: string, firm: string | undefined, id: string | undefined): Order | undefined {
    const name = this.nameOf(firm, id);
    const entry = name === undefined ? undefined : this.orders.get(name);
    return entry && 'open' in entry && entry.symbol === symbol ? entry : undefined;
  }

  private save(order: Order, open = order.open): Order {
    order.open = open;
    this.orders.set(order.name, order);
    return order;
  }

  /** Cancels all but `open` shares. In FIX a partial cancel lowers the order's size, and a full one does not. */
  private cut(order: Order, open: number): Order {
    if (open > 0) order.qty -= order.open - open;
    return this.save(order, open);
  }

  private numbered(symbol: string, count: number): number {
    return exchangeNumber(this.desk.venue.locate(symbol) as number, count);
  }

  /** A number for what the feed never shows: an order that is off the book, or a fill at another venue. */
  private unprinted({ symbol, seq }: OrderEvent): number {
    return crossNumber(this.desk.venue.locate(symbol) as number, 1e9 + seq);
  }

  private placeOf(event: EventOf<'posted' | 'repriced'>): Place {
    const reference = this.numbered(event.symbol, event.ref);
    return { reference, ranked: priceOf(event.ranked), displayed: optionalPrice(event.displayed) };
  }

  private landing(reply: EventOf<'accepted' | 'replaced'>, arrivals: readonly Arrival[]): Landing {
    const off = { place: null };
    if (reply.type === 'replaced' && (reply.priority === 'kept' || reply.open === 0)) return off;
    const id = reply.type === 'replaced' ? reply.newId : reply.id;
    for (let index = 1; index < arrivals.length; index++) {
      const { event, answers } = arrivals[index] as Arrival;
      if (answers !== undefined || event.time !== reply.time) return off;
      if (event.type === 'trade') {
        if ((event.buy === id && event.buyOpen === 0) || (event.sell === id && event.sellOpen === 0))
          return off;
      } else if ('id' in event && event.id === id) {
        if (event.type === 'posted' && event.piece !== 'reserve') return { place: this.placeOf(event) };
        if (event.type === 'cancelled' && event.open === 0) {
          const { reason } = event;
          return index === 1 && (reason === 'ioc' || reason === 'expired')
            ? { place: null, dead: reason }
            : off;
        }
        if (event.type === 'held') return { place: null, cap: capOf(event) };
        if (event.type === 'routed' && event.open === 0) return off;
      }
    }
    return 'unknown';
  }

  private enter(
    instruction: Instruction,
    event: EventOf<'accepted' | 'replaced'>,
    place: Place | null,
    dead: boolean,
  ): Order {
    const { symbol, side, qty } = event;
    const limit = optionalPrice(event.price);
    const reference = place?.reference ?? this.unprinted(event);
    const old = event.type === 'replaced' ? this.latest(instruction.name) : undefined;
    const kind = kindOf(instruction.action === 'order' ? instruction.terms : {});
    const order: Order = old
      ? { ...old, side, qty, limit, dead }
      : {
          name: instruction.name,
          symbol,
          filled: 0,
          value: 0,
          kind,
          firstReference: reference,
          open: qty,
          reference,
          place: null,
          side,
          qty,
          limit,
          dead,
        };
    if (instruction.action !== 'replace' || event.type !== 'replaced') return this.save(order);

    if (instruction.changes.type) order.kind = kindOf(instruction.changes);
    // A modified order keeps its name, so its new reference is news, which follows.
    if (instruction.newName !== instruction.name) {
      this.orders.set(instruction.name, { replacedBy: instruction.newName });
      order.name = instruction.newName;
      if (event.priority === 'lost') Object.assign(order, { reference, place: null });
    }
    return this.save(order, event.open);
  }

  private placed(order: Order, event: EventOf<'posted' | 'repriced'>): News {
    const before = { reference: order.reference, place: order.place };
    const place = this.placeOf(event);
    this.save(Object.assign(order, { reference: place.reference, place }));
    const refreshed = event.type === 'posted' && event.reserve !== undefined;
    return { type: 'placed', order, place, qty: event.qty, before, refreshed };
  }

  private execute(order: Order, fill: Fill, open: number): News {
    order.filled += fill.qty;
    order.value += fill.qty * fill.price;
    return { type: 'executed', order: this.save(order, open), ...fill };
  }

  private trade(trade: TradeEvent, atMidpoint: boolean): News[] {
    const match = this.numbered(trade.symbol, trade.match);
    const fills: (Fill & { name: string })[] = [];
    const sides: Side[] = trade.taker === 'sell' ? ['sell', 'buy'] : ['buy', 'sell'];
    const news = sides.flatMap((side) => {
      const order = this.ours(trade.symbol, trade[`${side}Firm`], trade[side]);
      if (!order) return [];
      const liquidity = liquidityOf(trade, side, order, atMidpoint);
      const fill = { qty: trade.qty, price: priceOf(trade.price), match, liquidity };
      fills.push({ ...fill, name: order.name });
      return [this.execute(order, fill, trade[`${side}Open`])];
    });
    if (fills.length > 0) this.fills.set(match, fills);
    return news;
  }

  private broken(review: EventOf<'review'>): News[] {
    return (this.fills.get(this.numbered(review.symbol, review.match)) ?? []).flatMap(({ name, ...fill }) => {
      const order = this.latest(name);
      if (!order) return [];
      order.filled -= fill.qty;
      order.value -= fill.qty * fill.price;
      return [{ type: 'broken', order: this.save(order), ...fill }];
    });
  }
}
