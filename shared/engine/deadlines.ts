import type { MarketTime } from '../market/time.ts';
import { resumeTrading } from './auction/halt.ts';
import { nextInterval, sendHaltIndicator } from './auction/indicator.ts';
import { endHaltPeriod } from './auction/regulatory-halt.ts';
import { endPausePeriod, startPause } from './auction/reopening.ts';
import { nextScheduledIndicator, sendScheduledIndicator } from './auction/scheduled.ts';
import { closeAfterPause } from './day/close.ts';
import { nextScheduled, runSchedule } from './day/schedule.ts';
import { ageMean, isMeanSteadyUntil, nextMeanMove } from './luld/reference.ts';
import { settle } from './settle.ts';
import type { Halt } from './state/halt.ts';
import type { Market } from './state/market.ts';
import { cancel } from './state/shares.ts';
import type { Deadline } from './views.ts';

function nextIndicator(market: Market): MarketTime {
  const { halt } = market;
  if (halt === null) return nextScheduledIndicator(market);
  return halt.phase === 'waiting' ? Infinity : nextInterval(market, halt.since);
}

function nextOwnDeadline({ halt, luld, expiries }: Market): MarketTime {
  return Math.min(halt?.ends ?? Infinity, luld.limit?.ends ?? Infinity, expiries.next);
}

function endPeriod(market: Market, halt: Halt): void {
  if (halt.phase === 'waiting') resumeTrading(market, 'pause-outlasted-close', () => {});
  else if (halt.phase === 'luld-close') closeAfterPause(market, halt);
  else if (halt.cause === 'pause') endPausePeriod(market, halt);
  else endHaltPeriod(market, halt);
}

/** All that is due at the present moment. The schedule goes first, so a test due at 15:50 never takes place. */
function fire(market: Market, indicatorDue: boolean): void {
  const { time, halt: before } = market;
  runSchedule(market);
  if (market.halt?.ends === time) endPeriod(market, market.halt);
  const { limit } = market.luld;
  if (limit?.ends === time) startPause(market, limit.direction, 'limit-state-lasted');
  for (const order of market.expiries.dueBy(time)) cancel(market, order, 'expired');
  settle(market);

  if (!indicatorDue || market.halt !== before) return;
  if (before === null) sendScheduledIndicator(market);
  else sendHaltIndicator(market, before);
}

/** Moves the clock, and fires each deadline on the way at its own time. */
export class Deadlines {
  /** The schedule's next moment, which changes only when it is reached. */
  private scheduled: MarketTime = -1;
  /** The open and the close are on the schedule, so no indicator of theirs comes before this. */
  private quietUntil: MarketTime = -1;

  constructor(private readonly market: Market) {}

  /** For a new day. */
  reset(): void {
    this.scheduled = this.quietUntil = -1;
  }

  advanceTo(target: MarketTime): void {
    const { market } = this;
    if (target === market.time) return;
    if (!this.isQuietUntil(target)) this.fireUntil(target);
    market.setTime(target);
  }

  /** Most commands come when nothing is due, and this is the cheap way to know. */
  private isQuietUntil(target: MarketTime): boolean {
    const { market } = this;
    if (market.halt !== null || market.luld.limit !== null || target >= this.quietUntil) return false;
    return market.expiries.next > target && isMeanSteadyUntil(market, target);
  }

  private lookAhead(): void {
    const { cutoff } = this.market.rulebook;
    this.scheduled = nextScheduled(this.market);
    this.quietUntil = this.scheduled - Math.max(cutoff.open, cutoff.close);
  }

  private fireUntil(target: MarketTime): void {
    const { market } = this;
    for (;;) {
      if (this.scheduled <= market.time) this.lookAhead();
      const quiet = market.halt === null && target < this.quietUntil;
      const indicator = quiet ? Infinity : nextIndicator(market);
      const fixed = Math.min(this.scheduled, indicator, nextOwnDeadline(market));
      const next = Math.min(fixed, ageMean(market, Math.min(fixed, target)));
      if (next > target) break;
      market.setTime(next);
      fire(market, next === indicator);
    }
  }
}

export function nextDeadline(market: Market, indicators: boolean): Deadline | null {
  const { halt } = market;
  const time = Math.min(nextScheduled(market), nextOwnDeadline(market), nextMeanMove(market));
  const indicator = indicators ? nextIndicator(market) : Infinity;
  if (indicator < time) return { time: indicator, kind: 'indicator' };
  if (time === Infinity) return null;
  return {
    time,
    kind: halt !== null && halt.phase !== 'waiting' && halt.ends === time ? 'period-end' : 'other',
  };
}
