import type { EventOf, Session } from '../../shared/market/events.ts';
import type { Seen, SeenOf } from './seen.ts';

/** All but the book, at one moment: the latest event of each kind that is still in force. */
export interface Conditions {
  session: Session;
  state: EventOf<'state'> | null;
  nbbo: EventOf<'nbbo'> | null;
  bands: EventOf<'bands'> | null;
  collars: EventOf<'collars'> | null;
  indicator: EventOf<'imbalance'> | null;
  lastSale: SeenOf<'trade' | 'print' | 'cross'> | null;
  quotes: EventOf<'quote'>[];
}

export const NO_CONDITIONS: Conditions = {
  session: 'closed',
  state: null,
  nbbo: null,
  bands: null,
  collars: null,
  indicator: null,
  lastSale: null,
  quotes: [],
};

export function isStopped(state: EventOf<'state'> | null): boolean {
  return state?.state === 'paused' || state?.state === 'halted' || state?.state === 'quoting';
}

/** Nothing is quoted while trading is stopped, whatever the last NBBO was. */
export function quoteOf({ state, nbbo }: Conditions): Conditions['nbbo'] {
  return isStopped(state) ? null : nbbo;
}

/** Gives back `market` itself if the event changes nothing in it. */
export function conditionsAfter(market: Conditions, event: Seen): Conditions {
  switch (event.type) {
    case 'nbbo':
      return { ...market, nbbo: event };
    case 'bands':
      return { ...market, bands: event };
    case 'collars':
      return { ...market, collars: event };
    case 'imbalance':
      return { ...market, indicator: event };
    case 'trade':
      // A cross is reported as one sale, of all its shares.
      return event.cross ? market : { ...market, lastSale: event };
    case 'print':
      return { ...market, lastSale: event };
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
        indicator: auctionGoesOn ? market.indicator : null,
      };
    }
    case 'state': {
      const bands = isStopped(event) ? null : market.bands;
      const auctionGoesOn = isStopped(event) && event.state === market.state?.state;
      const collars = auctionGoesOn && event.reason !== 'to-closing-cross' ? market.collars : null;
      const indicator = auctionGoesOn || !isStopped(market.state) ? market.indicator : null;
      return { ...market, state: event, bands, collars, indicator };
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
