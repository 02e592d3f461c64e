import type { OrderSide, OrderType } from '../../shared/market/commands.ts';
import type { PriceText } from '../../shared/market/price.ts';
import { grouped } from '../format.ts';
import { keyOf, nameOf, type OrderName } from './order-name.ts';
import type { Seen, SeenOf } from './seen.ts';

export interface Fill {
  order: Order;
  /** Its place on the tape. */
  place: number;
  qty: number;
  price: PriceText;
  broken: boolean;
}

/** An accepted order as it now stands, under its latest id. */
export interface Order extends OrderName {
  port: string;
  type: OrderType;
  side: OrderSide;
  qty: number;
  price: PriceText | null;
  open: number;
  fills: Fill[];
  /** The last event that cancelled any of it. */
  cancelled: Seen | null;
  /** A cancel or replace that waits until after a cross. */
  pending: 'cancel' | 'replace' | null;
}

/** Each firm's orders and fills in one symbol, oldest first. */
export class Blotter {
  private readonly firms = new Map<string, { orders: Order[]; fills: Fill[] }>();
  private readonly byName = new Map<string, Order>();
  private readonly byMatch = new Map<number, Fill[]>();
  private read = 0;

  /** `events` may grow. It is read only when asked, so a run that nobody trades in pays nothing. */
  constructor(private readonly events: Seen[]) {}

  of(firm: string): { orders: Order[]; fills: Fill[] } {
    this.catchUp();
    return this.firms.get(firm) ?? { orders: [], fills: [] };
  }

  /** Finds an order by any id that it has had. */
  find(name: OrderName): Order | undefined {
    this.catchUp();
    return this.byName.get(keyOf(name));
  }

  private catchUp(): void {
    for (; this.read < this.events.length; this.read++) this.apply(this.events[this.read] as Seen);
  }

  private apply(event: Seen): void {
    if (event.type === 'accepted') return this.accept(event);
    if (event.type === 'trade') {
      const fills = [
        ...this.fill(this.named(event.buyFirm, event.buy), event, event.buyOpen),
        ...this.fill(this.named(event.sellFirm, event.sell), event, event.sellOpen),
      ];
      return void this.byMatch.set(event.match, fills);
    }
    if (event.type === 'session') for (const order of this.byName.values()) order.pending = null;
    if (event.type === 'review' && event.outcome === 'broken')
      for (const fill of this.byMatch.get(event.match) ?? []) fill.broken = true;
    const order = 'id' in event ? this.named(event.firm, event.id) : undefined;
    if (!order) return;
    if (event.type === 'cancelPending' || event.type === 'replacePending')
      order.pending = event.type === 'cancelPending' ? 'cancel' : 'replace';
    if (event.type === 'routed') this.fill(order, event, event.open);
    if (event.type === 'cancelled') Object.assign(order, { open: event.open, cancelled: event });
    if (event.type === 'adjusted')
      Object.assign(order, {
        qty: order.qty + event.open - order.open,
        open: event.open,
        price: event.price,
      });
    if (event.type === 'replaced') {
      const { newId: id, side, qty, price, open } = event;
      this.byName.set(keyOf(Object.assign(order, { id, side, qty, price, open })), order);
    }
  }

  private accept({ firm, id, port, side, qty, price, orderType: type }: SeenOf<'accepted'>): void {
    const order: Order = {
      firm,
      id,
      port,
      type,
      side,
      qty,
      price,
      open: qty,
      fills: [],
      cancelled: null,
      pending: null,
    };
    if (!this.firms.has(firm)) this.firms.set(firm, { orders: [], fills: [] });
    this.firms.get(firm)?.orders.push(order);
    this.byName.set(keyOf(order), order);
  }

  private named(firm: string | undefined, id: string | undefined): Order | undefined {
    const name = nameOf(firm, id);
    return name ? this.byName.get(keyOf(name)) : undefined;
  }

  private fill(order: Order | undefined, { qty, price }: Pick<Fill, 'qty' | 'price'>, open = 0): Fill[] {
    if (!order) return [];
    const fill = { order, place: this.read, qty, price, broken: false };
    order.open = open;
    order.fills.push(fill);
    this.firms.get(order.firm)?.fills.push(fill);
    return [fill];
  }
}

export function termsOf({ side, qty, price }: Order): string {
  return `${side} ${grouped(qty)}${price === null ? ', no limit' : ` at ${price}`}`;
}

function sum(fills: Fill[]): number {
  return fills.reduce((total, { qty }) => total + qty, 0);
}

export interface Standing {
  status: 'Open' | 'Partly filled' | 'Filled' | 'Cancelled' | 'Broken';
  /** What was filled, broken and left. Empty if the order is as it was entered. */
  detail: string;
}

export function standingOf({ qty, open, fills, cancelled, pending }: Order): Standing {
  const good = fills.filter(({ broken }) => !broken);
  const [filled, traded] = [sum(good), sum(fills)];
  const prices = [...new Set(good.map(({ price }) => price))].sort((a, b) => Number(a) - Number(b));
  const lost = cancelled ? qty - traded - open : 0;
  const parts = [
    filled > 0 && `${grouped(filled)} at ${prices[0]}${prices.length > 1 ? ` to ${prices.at(-1)}` : ''}`,
    traded > filled && `${grouped(traded - filled)} broken`,
    lost > 0 && `${grouped(lost)} cancelled`,
    open > 0 && open !== qty && `${grouped(open)} open`,
    open > 0 && pending && `${pending} pending`,
  ];
  const detail = parts.filter(Boolean).join(', ');
  if (filled > 0) return { status: filled >= qty && open === 0 ? 'Filled' : 'Partly filled', detail };
  if (open > 0) return { status: 'Open', detail };
  return traded > 0 ? { status: 'Broken', detail } : { status: 'Cancelled', detail: '' };
}
