import type { Session, StateEvent, TradingState } from '../../market/events.ts';
import type { MarketReason } from '../../market/reasons/index.ts';
import type { Market } from './market.ts';

export function setSession(market: Market, session: Session): void {
  market.day.session = session;
  market.out.emit({ type: 'session', session, reason: 'session' });
}

export function setState(
  market: Market,
  state: TradingState,
  reason: MarketReason,
  detail: Pick<StateEvent, 'direction' | 'until' | 'note'> = {},
): void {
  market.day.state = state;
  market.out.emit({ type: 'state', state, ...detail, reason });
}
