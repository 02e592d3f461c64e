import type { TradingDate } from '../../market/calendar.ts';
import type { CancelCommand, ReplaceCommand } from '../../market/commands.ts';
import type { OrderSide, OrderType, Peg, TimeInForce } from '../../market/commands.ts';
import type { HeldFor } from '../../market/events.ts';
import type { Port } from '../../market/port.ts';
import type { Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Level } from './half-book.ts';
import { UNLIMITED, type Sided, type Sign } from './sided.ts';
import type { Bucket } from './thresholds.ts';

/** Order Attributes as the exchange keeps them, with every default filled in. */
export interface Attributes {
  attributable: boolean;
  peg: Peg | null;
  offset: Price | null;
  /** 0 without Reserve Size. */
  display: number;
  displayRange: number;
  minQty: number;
  /** The width of the discretionary range. */
  discretion: Price;

  routable: boolean;
}

export const NO_ATTRIBUTES: Attributes = {
  attributable: false,
  peg: null,
  offset: null,
  display: 0,
  displayRange: 0,
  minQty: 0,
  discretion: 0,

  routable: false,
};

/** A piece's `part`. The displayed pieces of an order with Reserve Size count from 1. */
export const WHOLE = 0;
export const RESERVE = -1;

/** Shares of one order at one place on the book. Only an order with Reserve Size has more than one. */
export class Piece {
  level: Level | null = null;
  previous: Piece | null = null;
  next: Piece | null = null;
  /** The order's next piece. */
  sibling: Piece | null = null;

  constructor(
    readonly order: Order,
    readonly part: number,
    public ref: number,
    public qty: number,
    public ranked: Sided,
    public displayed: Sided | null,
  ) {}
}

export class Order {
  readonly sign: Sign;
  /** Null while it is off the book. */
  firstPiece: Piece | null = null;
  filled = 0;
  /** Shares that self-match prevention took from it, and from the orders that it replaced. */
  decremented = 0;
  /** Its time priority while it is off the book. */
  stamp = 0;
  /** The same for the reserve of an order that waits for Market Hours. */
  reserveStamp = 0;
  /** While it enters the book at the open: the timestamps that its pieces take in place of new ones. */
  keptStamps: number[] | null = null;
  held: HeldFor | null = null;
  /** How far it may go in a cross, or ever if it is priced only once: its limit, or what held it back on entry. */
  ceiling: Sided;
  /** The quote that it locked or crossed when it was slid. */
  obstacle: Sided | null = null;
  heldByBand = false;
  /** The price at which its Minimum Quantity was last not met. */
  balked: Sided | null = null;
  /** Rule 4703(d): it may not take beyond this. */
  collar: Sided = UNLIMITED;
  updates = 0;
  /** How many displayed pieces its reserve has given. */
  displays = 0;
  /** It was posted at its own price while trading was stopped, and is still to be priced as on entry. */
  unpriced = false;
  /** A market-hours order that came too late for the Opening Cross to count it, except to offset an imbalance. */
  late = false;
  /** A sale that was shown at or below the best bid, and so is not spared by the short sale price test. */
  shownAtBid = false;
  cancelPending = false;
  /** Rule 4752(a)(10): the changes that wait until after the Opening Cross. */
  suspended: readonly (CancelCommand | ReplaceCommand)[] | null = null;
  /** When a Good-till-Cancelled order's year is up. */
  expires: { date: TradingDate; time: MarketTime } | null = null;
  /** The market moves that it waits for. */
  watches: Bucket[] | null = null;

  constructor(
    readonly port: Port,
    public id: string,
    public side: OrderSide,
    public type: OrderType,
    public tif: TimeInForce,
    public limit: Sided,
    public open: number,
    public attributes: Attributes,
  ) {
    this.sign = side === 'buy' ? 1 : -1;
    this.ceiling = limit;
  }

  /** Displayed pieces oldest first, then the reserve. */
  get pieces(): Piece[] {
    const pieces: Piece[] = [];
    for (let piece = this.firstPiece; piece !== null; piece = piece.sibling) pieces.push(piece);
    return pieces;
  }

  get reserve(): Piece | null {
    let piece = this.firstPiece;
    while (piece !== null && piece.part !== RESERVE) piece = piece.sibling;
    return piece;
  }

  /** The timestamp of its oldest shares. */
  get priority(): number {
    return this.firstPiece?.ref ?? this.stamp;
  }

  get pegged(): boolean {
    return this.attributes.peg !== null || this.type === 'market-maker-peg';
  }

  /** A new piece goes last, but ahead of the reserve. */
  attach(piece: Piece): void {
    piece.sibling = this.reserve;
    this.linkBefore(piece.sibling, piece);
  }

  detach(piece: Piece): void {
    this.linkBefore(piece, piece.sibling);
  }

  /** Points the link that leads to `old` at `piece` instead. */
  private linkBefore(old: Piece | null, piece: Piece | null): void {
    if (this.firstPiece === old) {
      this.firstPiece = piece;
      return;
    }
    let before = this.firstPiece as Piece;
    while (before.sibling !== old) before = before.sibling as Piece;
    before.sibling = piece;
  }
}

export function byPriority(a: Order, b: Order): number {
  return a.priority - b.priority;
}
