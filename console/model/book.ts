import type { OrderType, Side } from '../../shared/market/commands.ts';
import type { HeldFor, Removal } from '../../shared/market/events.ts';
import { priceOf, type Price, type PriceText } from '../../shared/market/price.ts';
import { History } from './history.ts';
import { keyOf, nameOf, type OrderName } from './order-name.ts';
import type { Seen, SeenOf } from './seen.ts';

const USUAL_TYPE = 'price-to-comply';

/** Shares at one place on the book. A guest is not told whose another firm's are. */
export interface Place {
  ref: number;
  order: OrderName | null;
  side: Side;
  qty: number;
  ranked: Price;
  displayed: Price | null;
  reserve: boolean;
  /** Unknown for another firm's order, to a guest. */
  type: OrderType | undefined;
}

/** An open order that is off the book. */
export interface Waiting {
  order: OrderName;
  side: Side;
  qty: number;
  price: Price | null;
  until: HeldFor;
  type: OrderType | undefined;
  held: Pick<Seen, 'date' | 'time'>;
}

export interface RebuiltBook {
  places: Place[];
  waiting: Waiting[];
}

/** Follows one symbol's book through its events, and remembers how it stood after each. */
export class BookFold {
  private readonly places = new History<number, Place>();
  private readonly waiting = new History<string, Waiting>();
  private readonly placeVersions: number[] = [];
  private readonly waitingVersions: number[] = [];
  private readonly refsByOrder = new Map<string, Set<number>>();
  /** Only those that are not of the usual type. */
  private readonly types = new Map<string, OrderType>();
  private readonly prices = new Map<PriceText, Price>();

  add(event: Seen): void {
    this.apply(event);
    this.placeVersions.push(this.places.version);
    this.waitingVersions.push(this.waiting.version);
  }

  /** The book just after the event at `index`. */
  at(index: number): RebuiltBook {
    return {
      places: this.places.at(this.placeVersions[index] ?? 0),
      waiting: this.waiting.at(this.waitingVersions[index] ?? 0),
    };
  }

  private apply(event: Seen): void {
    switch (event.type) {
      case 'accepted':
        if (event.orderType !== USUAL_TYPE) this.types.set(keyOf(event), event.orderType);
        return;
      case 'repriced':
        this.resize(event.oldRef, 0);
        return this.post(event);
      case 'posted':
        if (event.reserve !== undefined)
          for (const place of this.placesOf(nameOf(event.firm, event.id)))
            if (place.reserve) this.resize(place.ref, event.reserve);
        return this.post(event);
      case 'held': {
        this.remove(event.from);
        const order = nameOf(event.firm, event.id);
        const price = event.price ? this.price(event.price) : null;
        const { side, qty, until } = event;
        if (order)
          this.waiting.set(keyOf(order), {
            order,
            side,
            qty,
            price,
            until,
            type: this.typeOf(order),
            held: event,
          });
        return;
      }
      case 'replaced':
        return this.replace(event);
      case 'cancelled':
        this.remove(event.from);
        return this.amend(nameOf(event.firm, event.id), { qty: event.open });
      case 'routed':
        return this.amend(nameOf(event.firm, event.id), { qty: event.open });
      case 'adjusted':
        return this.amend(nameOf(event.firm, event.id), { qty: event.open, price: this.price(event.price) });
      case 'trade':
        this.take(event.buyRef, event.qty);
        this.take(event.sellRef, event.qty);
        this.amend(nameOf(event.buyFirm, event.buy), { qty: event.buyOpen });
        return this.amend(nameOf(event.sellFirm, event.sell), { qty: event.sellOpen });
    }
  }

  private post(event: SeenOf<'posted' | 'repriced'>): void {
    const order = nameOf(event.firm, event.id);
    if (order) this.waiting.set(keyOf(order), undefined);
    this.put({
      ref: event.ref,
      order,
      side: event.side,
      qty: event.qty,
      ranked: this.price(event.ranked),
      displayed: event.displayed ? this.price(event.displayed) : null,
      reserve: event.piece === 'reserve',
      type: order ? this.typeOf(order) : undefined,
    });
  }

  private replace(event: SeenOf<'replaced'>): void {
    this.remove(event.from);
    const [before, order] = [nameOf(event.firm, event.id), nameOf(event.firm, event.newId)];
    if (!before || !order) return;
    const waiting = this.waiting.get(keyOf(before));
    const places = this.placesOf(before);
    if (this.types.has(keyOf(before))) this.types.set(keyOf(order), this.typeOf(before));
    this.waiting.set(keyOf(before), undefined);
    this.refsByOrder.delete(keyOf(before));
    for (const place of places) this.put({ ...place, order });
    if (waiting && event.priority === 'kept')
      this.waiting.set(keyOf(order), { ...waiting, order, qty: event.open });
  }

  private amend(order: OrderName | null, change: Partial<Waiting>): void {
    const waiting = order && this.waiting.get(keyOf(order));
    if (waiting) this.waiting.set(keyOf(order), change.qty ? { ...waiting, ...change } : undefined);
  }

  private typeOf(order: OrderName): OrderType {
    return this.types.get(keyOf(order)) ?? USUAL_TYPE;
  }

  private placesOf(order: OrderName | null): Place[] {
    const refs = (order && this.refsByOrder.get(keyOf(order))) ?? [];
    return [...refs].flatMap((ref) => this.places.get(ref) ?? []);
  }

  private put(place: Place): void {
    this.places.set(place.ref, place);
    if (!place.order) return;
    const key = keyOf(place.order);
    this.refsByOrder.set(key, (this.refsByOrder.get(key) ?? new Set<number>()).add(place.ref));
  }

  private remove(removals: Removal[]): void {
    for (const { ref, qty } of removals) this.take(ref, qty);
  }

  private take(ref: number | null, qty: number): void {
    const place = ref === null ? undefined : this.places.get(ref);
    if (place) this.resize(place.ref, place.qty - qty);
  }

  private resize(ref: number, qty: number): void {
    const place = this.places.get(ref);
    if (!place) return;
    this.places.set(ref, qty > 0 ? { ...place, qty } : undefined);
    if (qty > 0 || !place.order) return;
    const key = keyOf(place.order);
    const refs = this.refsByOrder.get(key);
    refs?.delete(ref);
    if (refs?.size === 0) this.refsByOrder.delete(key);
  }

  private price(text: PriceText): Price {
    const price = this.prices.get(text) ?? priceOf(text);
    this.prices.set(text, price);
    return price;
  }
}
