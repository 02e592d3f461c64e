import type { TradingDate } from '../market/calendar.ts';
import type { Command, NextDayCommand, OrderSide } from '../market/commands.ts';
import type { HaltCause, HeldFor, OrderStatus, Session, TradingState } from '../market/events.ts';
import type { PriceText } from '../market/price.ts';
import type { MarketTime, TimeText } from '../market/time.ts';
import type { SavedRecord } from './saving/records.ts';

export interface Deadline {
  time: MarketTime;
  /** `period-end` is an auction's own: it is `auction().ends`. `indicator` only sends imbalance messages. */
  kind: 'period-end' | 'indicator' | 'other';
}

/** An auction after a pause or halt, or for the IPO, of a Nasdaq-listed stock. */
export interface AuctionView {
  /** Counts this symbol's auctions, from 1. */
  number: number;
  cause: HaltCause;
  period: 'initial' | 'extended' | 'further' | 'pre-launch' | 'luld-close' | 'hybrid-close';
  extension: number;
  /** When it is next tested, or turns into a closing cross. A Pre-Launch Period may last until the day ends. */
  ends: MarketTime;
  collars: { reference: PriceText; lower: PriceText; upper: PriceText } | null;
}

/** With Reserve Size, the prices are those of the newest displayed piece. Off the book they are null. */
export interface OrderView {
  status: OrderStatus;
  open: number;
  ranked: PriceText | null;
  displayed: PriceText | null;
}

export interface OpenOrderView {
  id: string;
  firm: string;
  port: string;
  side: OrderSide;
  open: number;
  price: PriceText | null;
  held: HeldFor | null;
  pieces: { ref: number; qty: number; ranked: PriceText; displayed: PriceText | null }[];
}

export interface DepthLevel {
  price: PriceText;
  qty: number;
}

/** What anyone may see of a symbol. Depth is displayed size at displayed prices, best first. */
export interface MarketView {
  symbol: string;
  date: TradingDate;
  time: TimeText;
  session: Session;
  state: TradingState;
  nbbo: { bid: PriceText | null; ask: PriceText | null };
  bands: { reference: PriceText; lower: PriceText; upper: PriceText } | null;
  auction: (Omit<AuctionView, 'ends'> & { ends: TimeText }) | null;
  bids: DepthLevel[];
  asks: DepthLevel[];
}

/** One symbol's exchange: commands in, events out. */
export interface Exchange {
  readonly date: TradingDate;
  readonly time: MarketTime;
  /** The `seq` of the last event. */
  readonly seq: number;
  /** Fires the deadlines due at or before the command's time, then applies it. Time must not go back. */
  apply(command: Command): void;
  /** Null once the day is over. Imbalance messages count only if `indicators` is set. */
  nextDeadline(indicators?: boolean): Deadline | null;
  /** The moment of the present day at which this command first acts: Infinity, unless it halts the stock. */
  actsAt(command: NextDayCommand): MarketTime;
  auction(): AuctionView | null;
  /** Null if the firm never used this id. */
  order(firm: string, id: string): OrderView | null;
  /** The name of the port that entered an order. Null unless the order is open. */
  portOf(firm: string, id: string): string | null;
  openOrders(): OpenOrderView[];
  market(): MarketView;
  /** The whole state. */
  save(): SavedRecord[];
  /** What has changed since the last call, or since `reopen`. A new engine's first call gives the whole state. */
  takeChanges(): SavedRecord[];
}
