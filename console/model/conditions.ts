import { hoursOn, type TradingDate } from '../../shared/market/calendar.ts';
import type { AuctionKind, EventOf, HaltCause, Session } from '../../shared/market/events.ts';
import { timeOf, type MarketTime } from '../../shared/market/time.ts';
import { rulebookOn } from '../../shared/rulebook/rulebook.ts';
import type { Seen, SeenOf } from './seen.ts';

/** All but the book, at one moment: the latest event of each kind that is still in force. */
export interface Conditions {
  session: Session;
  state: EventOf<'state'> | null;
  /** Null unless trading is stopped. */
  cause: HaltCause | null;
  /** The `seq` of the event that stopped it. */
  stoppedAt: number | null;
  /** The day's latest, even once it is over. */
  breaker: EventOf<'circuitBreaker'> | null;
  officialClose: EventOf<'officialClose'> | null;
  nbbo: EventOf<'nbbo'> | null;
  bands: EventOf<'bands'> | null;
  collars: EventOf<'collars'> | null;
  indicator: EventOf<'imbalance'> | null;
  lastSale: SeenOf<'trade' | 'print' | 'cross'> | null;
  /** The latest sale that was broken while it was the last. */
  brokenSale: SeenOf<'trade'> | null;
  quotes: EventOf<'quote'>[];
}

export const NO_CONDITIONS: Conditions = {
  session: 'closed',
  state: null,
  cause: null,
  stoppedAt: null,
  breaker: null,
  officialClose: null,
  nbbo: null,
  bands: null,
  collars: null,
  indicator: null,
  lastSale: null,
  brokenSale: null,
  quotes: [],
};

export function isStopped(state: EventOf<'state'> | null): boolean {
  return state?.state === 'paused' || state?.state === 'halted' || state?.state === 'quoting';
}

/** Nothing is quoted while trading is stopped, whatever the last NBBO was. */
export function quoteOf({ state, nbbo }: Conditions): Conditions['nbbo'] {
  return isStopped(state) ? null : nbbo;
}

/** Whether the stock is stopped until an LULD or Hybrid Closing Cross, and which. */
export function closingCrossOf({ state }: Pick<Conditions, 'state'>): 'luld-close' | 'hybrid-close' | null {
  if (state?.reason === 'to-hybrid-close') return 'hybrid-close';
  return state?.reason === 'to-closing-cross' || state?.reason === 'closing-cross-delayed'
    ? 'luld-close'
    : null;
}

/** The auction that the stock is heading for, if any has begun. */
export function auctionOf(market: Conditions): AuctionKind | null {
  const { cause, indicator } = market;
  return cause ? (closingCrossOf(market) ?? (cause === 'ipo' ? 'ipo' : 'halt')) : (indicator?.kind ?? null);
}

export function endOfExtendedClose(date: TradingDate, rules = date): MarketTime {
  return hoursOn(date).close + (rulebookOn(rules).extendedClose?.lasts ?? 0);
}

function causeAfter({ cause }: Conditions, event: EventOf<'state'>): HaltCause | null {
  const { state, reason } = event;
  if (!isStopped(event)) return null;
  if (state === 'paused') return 'pause';
  if (cause === 'ipo' || reason === 'ipo-halt') return 'ipo';
  if (reason.startsWith('circuit-breaker')) return 'circuit-breaker';
  // Any halt with no collars quotes under the same reasons.
  return state === 'quoting' ? (cause ?? 'halt') : 'halt';
}

/** Gives back `market` itself if the event changes nothing in it. */
export function conditionsAfter(market: Conditions, event: Seen, rules?: TradingDate): Conditions {
  // No event marks the end of the Extended Trading Close.
  const over =
    market.indicator?.kind === 'extended-close' &&
    timeOf(event.time) >= endOfExtendedClose(event.date, rules);
  return changed(over ? { ...market, indicator: null } : market, event);
}

function changed(market: Conditions, event: Seen): Conditions {
  switch (event.type) {
    case 'circuitBreaker':
      return { ...market, breaker: event };
    case 'officialClose':
      return { ...market, officialClose: event };
    case 'nbbo':
      return { ...market, nbbo: event };
    case 'bands':
      return { ...market, bands: event };
    case 'collars':
      return { ...market, collars: event };
    case 'imbalance':
      // A halted stock may also have the indicators of a scheduled cross, which it would miss.
      return market.cause && event.kind !== auctionOf(market) ? market : { ...market, indicator: event };
    case 'trade':
      // A cross is reported as one sale, of all its shares. The Extended Trading Close sets no last sale.
      return event.cross ? market : { ...market, lastSale: event };
    case 'print':
      return { ...market, lastSale: event };
    case 'review': {
      const { lastSale } = market;
      const broken =
        event.outcome === 'broken' && lastSale?.type === 'trade' && lastSale.match === event.match;
      return broken ? { ...market, brokenSale: lastSale } : market;
    }
    case 'quote':
      return { ...market, quotes: [...market.quotes.filter(({ venue }) => venue !== event.venue), event] };
    case 'processorNotice': {
      const state = market.state && {
        ...market.state,
        until: undefined,
        reason: event.reason,
        rule: event.rule,
      };
      return { ...market, state, collars: null, indicator: null };
    }
    case 'cross':
      return { ...market, indicator: null, lastSale: event.qty > 0 ? event : market.lastSale };
    case 'session': {
      const bands = event.session === 'market' ? market.bands : null;
      const auctionGoesOn = isStopped(market.state) && event.session !== 'closed';
      const state = auctionGoesOn ? market.state : market.state && { ...market.state, until: undefined };
      return {
        ...market,
        session: event.session,
        state,
        bands,
        ...(event.session === 'pre-market' && { breaker: null, officialClose: null }),
        collars: auctionGoesOn ? market.collars : null,
        indicator: auctionGoesOn ? market.indicator : null,
      };
    }
    case 'state': {
      const bands = isStopped(event) ? null : market.bands;
      const auctionGoesOn = isStopped(event) && event.state === market.state?.state;
      const collars = auctionGoesOn && !closingCrossOf({ state: event }) ? market.collars : null;
      const sameCross = closingCrossOf({ state: event }) === closingCrossOf(market);
      const trades = !isStopped(event) && !isStopped(market.state);
      const indicator = trades || (auctionGoesOn && sameCross) ? market.indicator : null;
      const stoppedAt = isStopped(event) ? (market.stoppedAt ?? event.seq) : null;
      return {
        ...market,
        state: event,
        cause: causeAfter(market, event),
        stoppedAt,
        bands,
        collars,
        indicator,
      };
    }
    default:
      return market;
  }
}

/** When the Limit State or the auction's period ends, if the exchange has said. */
export function periodEnd({ state, collars }: Conditions): string | null {
  const latest = collars && (!state || collars.seq > state.seq) ? collars : state;
  return latest?.until ?? null;
}
