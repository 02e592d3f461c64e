import type {
  CancelledEvent,
  MarketEvent,
  PostedEvent,
  RepricedEvent,
  TradeEvent,
} from '../market/events.ts';

type Stamp = 'seq' | 'date' | 'time' | 'symbol' | 'type';
type Place = 'side' | 'qty' | 'ranked' | 'displayed' | 'ref';
type Party = 'buy' | 'sell' | 'buyFirm' | 'sellFirm' | 'buyOpen' | 'sellOpen';

/**
 * What a guest sees of another firm's order: what a market data feed would show. It has no `id`, `firm` or
 * `reason`, `ranked` is the displayed price, and whatever takes displayed shares off the book without a trade
 * is a `cancelled`.
 */
export type PublicEvent =
  | Pick<PostedEvent, Stamp | Place>
  | Pick<RepricedEvent, Stamp | Place | 'oldRef'>
  | Pick<CancelledEvent, Stamp | 'qty' | 'from'>
  | (Omit<TradeEvent, Party> & Partial<Pick<TradeEvent, Party>>);

/** A run's owner gets only `MarketEvent`s. */
export type RunEvent = MarketEvent | PublicEvent;
