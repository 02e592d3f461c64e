// Rule 4121: trading halts in all stocks when the market falls. Each symbol's engine is told by itself.
import type { DeclineLevel } from '../../market/commands.ts';
import type { RejectReason } from '../../market/reasons/index.ts';
import { IPO_NOT_YET_TRADING } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { declareHalt, resumeTrading } from './halt.ts';
import { startQuoting } from './reopening.ts';

export function isMarketHalted({ day: { circuitBreaker }, time }: Market): boolean {
  return circuitBreaker !== null && time < circuitBreaker.until;
}

function checkLevel({ day, time, rulebook }: Market, level: DeclineLevel): RejectReason | null {
  const tooLate = level < 3 && time > day.hours.close - rulebook.circuitBreaker.latest;
  if (day.session !== 'market' || tooLate) return 'circuit-breaker-hours';
  return level <= (day.circuitBreaker?.level ?? 0) ? 'circuit-breaker-used' : null;
}

/** Rule 4121(f): a stock that is halted for news, or has yet to be launched, goes on waiting for that. */
function hasOwnHalt({ halt }: Market, level: DeclineLevel): boolean {
  if (halt?.cause === 'ipo') return level < 3 || halt.phase === 'waiting';
  return halt?.cause === 'halt' && halt.phase === 'waiting';
}

export function tripCircuitBreaker(market: Market, level: DeclineLevel): RejectReason | null {
  const refusal = checkLevel(market, level);
  if (refusal !== null) return refusal;
  const { day, time, rulebook } = market;
  const { lasts, listingMarketLate } = rulebook.circuitBreaker;
  const until = level === 3 ? day.hours.end : time + lasts;
  const reason = level === 3 ? 'circuit-breaker-for-the-day' : 'circuit-breaker';
  day.circuitBreaker = { level, until };
  market.out.emit({ type: 'circuitBreaker', level, reason });
  if (hasOwnHalt(market, level)) return null;

  const halt = declareHalt(market, 'circuit-breaker', `MWC${level}`, reason);
  if (halt.cause === 'ipo') halt.note = IPO_NOT_YET_TRADING;
  if (level === 3) return null;
  if (market.security.listing === 'other') halt.ends = until + listingMarketLate;
  else halt.ends = until - rulebook.displayOnlyPeriod['circuit-breaker'];
  if (halt.ends === time) startQuoting(market, halt);
  return null;
}

/** At the start of the next day. `level` is the deepest of the day before. */
export function carryCircuitBreaker(market: Market, level: DeclineLevel | undefined): void {
  const { day, rulebook, security } = market;
  if (level !== 3 || !rulebook.circuitBreaker.haltsNextMorning)
    return resumeTrading(market, 'circuit-breaker-ended', () => {});
  const halt = declareHalt(market, 'circuit-breaker', 'MWC0', 'circuit-breaker-carried-over');
  halt.ends =
    day.hours.open - (security.listing === 'nasdaq' ? rulebook.displayOnlyPeriod['circuit-breaker'] : 0);
}
