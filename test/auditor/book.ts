import type { OrderTerms } from '../../shared/market/commands.ts';
import type { HeldFor } from '../../shared/market/events.ts';
import type { Port } from '../../shared/market/port.ts';
import { LOT, type Sign } from './units.ts';

export interface Order {
  id: string;
  port: Port;
  terms: OrderTerms;
  sign: Sign;
  open: number;
  filled: number;
  places: Place[];
  held: HeldFor | null;
  /** Its price while it is held. Null for a market order. */
  heldAt: number | null;
  enteredOn: string;
  enteredAt: number;
  /** Its time priority while it is off the book. */
  stamp: number;
  /** The most that may stay open once its pending cancels are carried out. */
  leave: number;
  /** How many cancels and replaces wait for the Opening Cross. */
  changesWaiting: number;
  /** The cap on a late market-hours order in the Opening Cross. */
  cap: number | null;
}

/** Shares that rest on the book. */
export interface Place {
  ref: number;
  order: Order;
  qty: number;
  ranked: number;
  displayed: number | null;
  /** The `seq` that put it here. */
  stamp: number;
  /** The `seq` that gives its time priority, which is judged by this and not by `ref`. */
  turn: number;
  /** Rule 201(b)(1)(iii)(A): it was above the national best bid when it was displayed. */
  shownAboveBid: boolean;
}

export const nameOf = (order: Order) => `${order.port.firm}'s ${order.id}`;
export const isNative = ({ port }: Order) => port.protocol === 'OUCH' || port.protocol === 'FLITE';
export const isMidpoint = ({ terms }: Order) =>
  terms.peg === 'midpoint' || terms.type === 'midpoint-peg-post-only';
export const isForOpen = ({ terms }: Pick<Order, 'terms'>) => terms.type.endsWith('-open');
export const isForClose = ({ terms }: Pick<Order, 'terms'>) =>
  terms.type === 'on-close' || terms.type === 'imbalance-only-close';
export const isShown = (place: Place) => place.displayed === place.ranked;

/** An order with Reserve Size has the time of its oldest displayed piece. */
export const turnOf = ({ places, stamp }: Order) =>
  (places.find((place) => place.displayed !== null) ?? places[0])?.turn ?? stamp;

/** Rule 4757(a)(1): price, then display, then time. */
function ranksAhead(a: Place, b: Place): boolean {
  if (a.ranked !== b.ranked) return a.order.sign * (a.ranked - b.ranked) > 0;
  return isShown(a) !== isShown(b) ? isShown(a) : a.turn < b.turn;
}

/** One side's places, first in priority first. */
export class Queue {
  readonly places: Place[] = [];
  private readonly shown = new Map<number, number>();

  constructor(private readonly sign: Sign) {}

  add(place: Place): void {
    this.places.splice(this.indexFor(place), 0, place);
    place.order.places.push(place);
    this.show(place, place.qty);
  }

  reduce(place: Place, qty: number): void {
    this.show(place, -qty);
    place.qty -= qty;
    if (place.qty > 0) return;
    this.places.splice(this.indexFor(place), 1);
    place.order.places.splice(place.order.places.indexOf(place), 1);
  }

  shownAt(price: number): number {
    return this.shown.get(price) ?? 0;
  }

  /** The best price, no more aggressive than `bound`, at which a round lot is displayed in all. */
  quote(bound: number | null = null): number | null {
    const { sign } = this;
    let best: number | null = null;
    for (const { ranked, displayed } of this.places) {
      if (best !== null && sign * (ranked - best) <= 0) break;
      if (displayed === null || (bound !== null && sign * (displayed - bound) > 0)) continue;
      if ((best === null || sign * (displayed - best) > 0) && this.shownAt(displayed) >= LOT)
        best = displayed;
    }
    return best;
  }

  private show({ displayed }: Place, qty: number): void {
    if (displayed !== null) this.shown.set(displayed, this.shownAt(displayed) + qty);
  }

  private indexFor(place: Place): number {
    let [low, high] = [0, this.places.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (ranksAhead(this.places[middle]!, place)) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
