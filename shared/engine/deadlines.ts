import type { MarketTime } from '../market/time.ts';
import { nextExtendedCloseIndicator, sendExtendedCloseIndicator } from './auction/extended-close.ts';
import { nextHaltIndicator, sendHaltIndicator } from './auction/indicator.ts';
import { startPreLaunch } from './auction/ipo.ts';
import { endWaitForBands, startPause } from './auction/pause.ts';
import { endWait } from './auction/regulatory-halt.ts';
import { endDisplayOnlyPeriod } from './auction/reopening.ts';
import { nextScheduledIndicator, sendScheduledIndicator } from './auction/scheduled.ts';
import type { Order } from './book/order.ts';
import { closeAfterHalt } from './day/close.ts';
import { nextScheduled, runSchedule } from './day/schedule.ts';
import { ageMean, endTripling, isMeanSteadyUntil, nextMeanMove } from './luld/reference.ts';
import { isLockedIn } from './orders/timetable.ts';
import { settle } from './settle.ts';
import { endsInClosingCross, type Halt } from './state/halt.ts';
import type { Market } from './state/market.ts';
import { cancel } from './state/shares.ts';
import type { Deadline } from './views.ts';

function nextCrossIndicator(market: Market, after: MarketTime): MarketTime {
  const { halt } = market;
  return halt === null ? nextScheduledIndicator(market, after) : nextHaltIndicator(market, halt, after);
}

function nextIndicator(market: Market): MarketTime {
  return Math.min(nextCrossIndicator(market, market.time), nextExtendedCloseIndicator(market, market.time));
}

/** Those that are due at the present moment, of the market as it now stands. */
function sendIndicators(market: Market): void {
  const { time, halt, day } = market;
  if (nextCrossIndicator(market, time - 1) === time) {
    if (halt === null) sendScheduledIndicator(market);
    else sendHaltIndicator(market, halt);
  }
  if (day.extendedClose !== null && nextExtendedCloseIndicator(market, time - 1) === time)
    sendExtendedCloseIndicator(market, day.extendedClose);
}

function nextOwnDeadline({ halt, luld, expiries }: Market): MarketTime {
  return Math.min(
    halt?.ends ?? Infinity,
    luld.limit?.ends ?? Infinity,
    luld.tripledUntil ?? Infinity,
    expiries.next,
  );
}

function endPeriod(market: Market, halt: Halt): void {
  if (endsInClosingCross(halt)) closeAfterHalt(market, halt);
  else if (halt.cause === 'ipo') startPreLaunch(market, halt);
  else if (halt.phase !== 'waiting') endDisplayOnlyPeriod(market, halt);
  else if (halt.cause === 'pause') endWaitForBands(market, halt);
  else endWait(market, halt, market.day.circuitBreaker === null ? undefined : 'listing-market-late');
}

/** An order that is locked into a cross stays for it. */
function expire(market: Market, order: Order): void {
  if (!isLockedIn(market, order)) return cancel(market, order, 'expired');
  market.expiries.forget(order);
  order.tif = 'day';
  market.orders.touch(order);
}

/** All that is due at the present moment. The schedule goes first, so a test due at 15:50 never takes place. */
function fire(market: Market): void {
  const { time } = market;
  runSchedule(market);
  if (market.halt?.ends === time) endPeriod(market, market.halt);
  if (market.luld.tripledUntil === time) endTripling(market);
  const { limit } = market.luld;
  if (limit?.ends === time) startPause(market, limit.direction, 'limit-state-lasted');
  for (const order of market.expiries.dueBy(time)) expire(market, order);
  settle(market);
}

/** Moves the clock, and fires each deadline on the way at its own time. */
export class Deadlines {
  /** The schedule's next moment, which changes only when it is reached. */
  private scheduled: MarketTime = -1;
  /** Each run of indicators ends at a moment of the schedule, so in continuous trading none comes before this. */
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
    if (market.luld.tripledUntil !== undefined) return false;
    return market.expiries.next > target && isMeanSteadyUntil(market, target);
  }

  private lookAhead(): void {
    const { timetable, extendedClose } = this.market.rulebook;
    const runs = [...timetable.open.indicators, ...timetable.close.indicators];
    this.scheduled = nextScheduled(this.market);
    this.quietUntil = this.scheduled - Math.max(extendedClose?.lasts ?? 0, ...runs.map(({ from }) => from));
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
      const isNew = next > market.time;
      market.setTime(next);
      fire(market);
      if (isNew) sendIndicators(market);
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
