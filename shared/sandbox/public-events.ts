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

function publicTrade(trade: TradeEvent, firm: string): RunEvent {
  const { buy, sell, buyFirm, sellFirm, buyOpen, sellOpen, ...shown } = trade;
  return {
    ...shown,
    ...(buyFirm === firm ? { buy, buyFirm, buyOpen } : { buyRef: trade.buyShown ? trade.buyRef : null }),
    ...(sellFirm === firm
      ? { sell, sellFirm, sellOpen }
      : { sellRef: trade.sellShown ? trade.sellRef : null }),
  };
}

/** What the guest `firm` may see of an event, if anything. A new type of event will not compile until it is here. */
export function seenByGuest(event: MarketEvent, firm: string): RunEvent | null {
  if ('firm' in event && event.firm === firm) return event;
  const { seq, date, time, symbol } = event;
  const stamp = { seq, date, time, symbol };
  switch (event.type) {
    case 'posted':
    case 'repriced': {
      const { side, qty, displayed, ref } = event;
      if (displayed === null) return null;
      const place = { side, qty, ranked: displayed, displayed, ref };
      return event.type === 'posted'
        ? { ...stamp, type: 'posted', ...place }
        : { ...stamp, type: 'repriced', ...place, oldRef: event.oldRef };
    }
    case 'cancelled':
    case 'replaced':
    case 'held': {
      const from = event.from.filter(({ shown }) => shown);
      const qty = from.reduce((sum, removal) => sum + removal.qty, 0);
      return from.length > 0 ? { ...stamp, type: 'cancelled', qty, from } : null;
    }
    case 'trade':
      return publicTrade(event, firm);
    case 'accepted':
    case 'rejected':
    case 'cancelPending':
    case 'replacePending':
    case 'adjusted':
    case 'routed':
      return null;
    case 'quote':
    case 'print':
    case 'nbbo':
    case 'bands':
    case 'state':
    case 'session':
    case 'collars':
    case 'imbalance':
    case 'cross':
    case 'circuitBreaker':
    case 'processorNotice':
    case 'review':
    case 'shortSaleTest':
    case 'officialClose':
    case 'pilotGroup':
      return event;
  }
}
