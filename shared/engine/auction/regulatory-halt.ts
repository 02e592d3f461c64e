// Rule 4120(c)(7).
import type { RejectReason } from '../../market/reasons/index.ts';
import { formatTime } from '../../market/time.ts';
import { ABSENT } from '../book/sided.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { setState } from '../state/status.ts';
import { clearForHalt, resumeTrading, stopTrading } from './halt.ts';
import { release, startBandsAfter } from './halt-cross.ts';
import { indicate, isUnsettled } from './indicator.ts';

/** A halt takes over from a pause, or from an earlier halt's Display Only Period. */
export function startHalt(market: Market, note: string): RejectReason | null {
  const { halt, day } = market;
  if (day.session === 'closed') return 'closed';
  const closing = halt?.phase === 'luld-close' && day.session !== 'market';
  if (day.state === 'halted' || closing) return 'already-halted';
  stopTrading(market, 'halt').note = note;
  setState(market, 'halted', 'regulatory-halt', { note });
  clearForHalt(market);
  return null;
}

export function endHalt(market: Market): RejectReason | null {
  const { halt } = market;
  if (market.day.session === 'closed') return 'closed';
  if (halt?.cause !== 'halt' || halt.phase !== 'waiting') return 'not-halted';
  if (market.security.listing === 'other') {
    resumeTrading(market, 'listing-market-resumed', () => startBandsAfter(market, halt, null));
    return null;
  }
  market.auctions++;
  halt.phase = 'display-only';
  halt.since = market.time;
  halt.ends = market.time + market.rulebook.displayOnlyPeriod;
  setState(market, 'quoting', 'halt-display-only', { until: formatTime(halt.ends) });
  return null;
}

export function endHaltPeriod(market: Market, halt: Halt): void {
  const indication = indicate(market, halt);
  if (!isUnsettled(market, halt, indication)) return release(market, halt, indication, 'halt-released');
  halt.extension++;
  halt.ends = market.time + market.rulebook.unsettledPrice.delay;
  setState(market, 'quoting', 'halt-extended', { until: formatTime(halt.ends) });
}

/** A halt outlasts the day, but its auction does not: it takes another `resume`. */
export function suspendAuction(market: Market): void {
  const { halt } = market;
  if (halt === null) return;
  Object.assign(stopTrading(market, 'halt'), {
    note: halt.note,
    bid: ABSENT,
    quote: { buy: ABSENT, sell: ABSENT },
  });
}

export function carryHalt(market: Market): void {
  if (market.halt !== null)
    setState(market, 'halted', 'halt-carried-over', { note: market.halt.note ?? undefined });
}
