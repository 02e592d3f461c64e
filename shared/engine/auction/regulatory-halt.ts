// A regulatory halt: Rule 4120(a) and (c).
import { isReverseSplit, type NextDayCommand } from '../../market/commands.ts';
import type { MarketReason, RejectReason } from '../../market/reasons/index.ts';
import type { MarketTime } from '../../market/time.ts';
import { ABSENT } from '../book/sided.ts';
import type { Halt } from '../state/halt.ts';
import { NO_LOCKS } from '../state/locks.ts';
import type { Market } from '../state/market.ts';
import { isMarketHalted } from './circuit-breaker.ts';
import { declareHalt, resumeTrading, stopTrading } from './halt.ts';
import { startBandsAfter } from './halt-cross.ts';
import { startQuoting } from './reopening.ts';

/** Nasdaq's code for news pending. */
const NEWS_PENDING = 'T1';

/** Only a `resume` ends it. */
function isIndefinite(halt: Halt | null): boolean {
  return halt?.phase === 'waiting' && halt.ends === null && halt.cause !== 'circuit-breaker';
}

export function startHalt(market: Market, note: string): RejectReason | null {
  const { halt, day } = market;
  if (day.session === 'closed') return 'closed';
  const closing = halt?.phase === 'luld-close' && day.session !== 'market';
  if (isIndefinite(halt) || closing) return 'already-halted';
  declareHalt(market, 'halt', note, 'regulatory-halt');
  return null;
}

/** The listing market has an auction, and any other just resumes. */
export function endWait(
  market: Market,
  halt: Halt,
  elsewhere: MarketReason = 'listing-market-resumed',
): void {
  if (market.security.listing === 'nasdaq') startQuoting(market, halt);
  else resumeTrading(market, elsewhere, () => startBandsAfter(market, halt, null));
}

export function endHalt(market: Market): RejectReason | null {
  const { halt } = market;
  if (market.day.session === 'closed') return 'closed';
  if (isMarketHalted(market)) return 'circuit-breaker-in-force';
  if (halt?.phase !== 'waiting' || halt.cause === 'pause') return 'not-halted';
  endWait(market, halt);
  return null;
}

/** Infinity if the change of day brings no reverse split, or that brings no halt. */
export function reverseSplitHaltTime(market: Market, { split, time }: NextDayCommand): MarketTime {
  const { rulebook, security, day } = market;
  if (!isReverseSplit(split) || rulebook.reverseSplit === null || security.listing !== 'nasdaq')
    return Infinity;
  return Math.max(day.hours.end - rulebook.reverseSplit.halts, time, market.time);
}

/** Gives how long before the next open the stock then reopens by itself, or null if it is halted already. */
export function haltForReverseSplit(market: Market): MarketTime | null {
  const { halt, rulebook } = market;
  if (isIndefinite(halt) || halt?.cause === 'ipo') return null;
  declareHalt(market, 'halt', NEWS_PENDING, 'reverse-split-halt');
  return rulebook.reverseSplit?.reopens ?? null;
}

/** A halt outlasts the day, but its auction does not. The last bid stays, for the short sale price test. */
export function suspendAuction(market: Market): void {
  const { halt: earlier } = market;
  if (earlier === null) return;
  stopTrading(market, earlier.cause === 'pause' ? 'halt' : earlier.cause, (halt) => {
    const quote = { buy: ABSENT, sell: ABSENT };
    Object.assign(halt, { note: earlier.note, began: 0, quote, locks: NO_LOCKS });
  });
}
