// What an auction waits for, read from what the exchange has published.
import { hoursOn, type TradingDate } from '../../shared/market/calendar.ts';
import { isEarly, type EventOf, type HaltCause } from '../../shared/market/events.ts';
import { priceOf } from '../../shared/market/price.ts';
import type { Reason } from '../../shared/market/reasons/index.ts';
import { formatTime, MINUTE, timeOf, type MarketTime } from '../../shared/market/time.ts';
import { rulebookOn } from '../../shared/rulebook/rulebook.ts';
import type { Rulebook } from '../../shared/rulebook/types.ts';
import { closingLimitOf, CROSS_NAMES } from '../../shared/scenario/words.ts';
import { counted, grouped, trimTime } from '../format.ts';
import { closingCrossOf, endOfExtendedClose, periodEnd, type Conditions } from './conditions.ts';

export interface Wait {
  /** The imbalance in the way, or null if only time is. */
  obstacle: string | null;
  next: string;
  rule: string;
}

/** The reasons of a reopening at the end of the first period, and of the second. */
const RELEASES: Record<HaltCause, [Reason, Reason]> = {
  pause: ['released-initial', 'released-extended'],
  halt: ['halt-extended-price', 'halt-released-extended'],
  'circuit-breaker': ['circuit-breaker-released', 'circuit-breaker-released-extended'],
  ipo: ['ipo-released', 'ipo-released'],
};

const at = (time: MarketTime): string => trimTime(formatTime(time));
const minutes = (length: MarketTime): string => counted(length / MINUTE, 'minute');

/** What the last Order Imbalance Indicator shows to be in the way, if anything. */
function obstacleOf({ indicator, collars }: Conditions): string | null {
  if (!indicator) return null;
  const { price, imbalance, side } = indicator;
  if (price === null)
    return side && imbalance > 0 ? `${grouped(imbalance)} shares of market ${side}s would not fill.` : null;
  if (collars && priceOf(price) < priceOf(collars.lower))
    return `The indicative price, ${price}, is below the lower collar, ${collars.lower}.`;
  if (collars && priceOf(price) > priceOf(collars.upper))
    return `The indicative price, ${price}, is above the upper collar, ${collars.upper}.`;
  return null;
}

/** For a stop with no auction under way. */
function untilQuoting(
  { cause, breaker, state }: Conditions,
  { circuitBreaker, reverseSplit }: Rulebook,
): string {
  if (state?.reason === 'reverse-split-halt' && reverseSplit)
    return `It reopens in a Halt Cross, ${minutes(reverseSplit.reopens)} before the next open.`;
  if (cause === 'pause')
    return 'No auction is under way here. Trading resumes when the Processor sends new Price Bands.';
  if (cause === 'ipo' && breaker?.level !== 3)
    return 'It takes orders. The listing market has yet to start its Display Only Period.';
  if (cause === 'halt')
    return 'The halt lasts until the listing market starts a Display Only Period or resumes trading.';
  if (!breaker) return "After yesterday's Level 3 circuit breaker, nothing trades before the open.";
  if (breaker.level === 3)
    return 'Level 3 halts every stock for the rest of the day. Orders can only be cancelled.';
  const end = at(timeOf(breaker.time) + circuitBreaker.lasts);
  return `Level ${breaker.level} halts every stock until ${end} at least. The listing market then reopens it.`;
}

function withinCollars(
  collars: EventOf<'collars'>,
  cause: HaltCause,
  rulebook: Rulebook,
): Omit<Wait, 'obstacle'> {
  const { closingPause, closingLimits, citations, displayOnlyPeriod } = rulebook;
  const { close } = hoursOn(collars.date);
  const end = trimTime(collars.until);
  if (timeOf(collars.until) >= close - closingPause && timeOf(collars.time) < close) {
    const ending = (cross: string) => `If the ${cause} is still on at ${end}, it ends in the ${cross}.`;
    if (cause === 'pause')
      return { next: ending(CROSS_NAMES['luld-close']), rule: citations['to-closing-cross'] };
    if (cause === 'halt' && closingLimits.halt)
      return { next: ending(CROSS_NAMES['hybrid-close']), rule: citations['to-hybrid-close'] };
  }
  const both = rulebook.collars[cause]?.widens === 'both-sides';
  const next =
    collars.extension < 2
      ? `This period is tested only at its end, ${end}. An imbalance then widens ${both ? 'both collars' : 'the collar'} and adds ${minutes(displayOnlyPeriod.extended)}.`
      : `It reopens at the first moment with no imbalance. Failing that, at ${end} ${both ? 'both collars widen' : 'the collar widens'} again.`;
  return { next, rule: citations[RELEASES[cause][collars.extension === 0 ? 0 : 1]] };
}

/** Why a paused or halted stock, or an IPO, is not trading. */
export function waitOf(market: Conditions, rules?: TradingDate): Wait | null {
  const { state, collars, cause } = market;
  if (!state || !cause) return null;
  const rulebook = rulebookOn(rules ?? state.date);
  const [obstacle, until, { rule }] = [obstacleOf(market), periodEnd(market), state];
  if (state.reason === 'pre-launch')
    return {
      obstacle,
      next: 'The cross runs once the underwriter approves a price, if all market orders fill.',
      rule,
    };
  if (until === null || state.state === 'halted')
    return { obstacle: null, next: untilQuoting(market, rulebook), rule };
  const end = trimTime(until);
  if (cause === 'ipo')
    return { obstacle: null, next: `It quotes until ${end}, when its Pre-Launch Period starts.`, rule };
  if (!collars) return { obstacle, next: `The cross is not tried before ${end}.`, rule };
  const [closing, limit] = [closingCrossOf(market), closingLimitOf(collars)];
  if (!closing || !limit) return { obstacle, ...withinCollars(collars, cause, rulebook) };
  const next = `The ${CROSS_NAMES[closing]} runs at ${end} whatever the imbalance, between the ${limit} Prices.`;
  return { obstacle: null, next, rule: collars.rule };
}

/** The timetable behind an indicator of a stock that is trading. */
export function timetableOf(indicator: EventOf<'imbalance'>, rules?: TradingDate): string | null {
  const { kind, date, time } = indicator;
  if (kind === 'extended-close')
    return `Orders trade at the official close, oldest first, until ${at(endOfExtendedClose(date, rules))}.`;
  if (kind !== 'open' && kind !== 'close') return null;
  const { entry, lateLimit, indicators } = rulebookOn(rules ?? date).timetable[kind];
  const bell = hoursOn(date)[kind];
  const left = bell - timeOf(time);
  const full = indicators.find(({ early }) => !early);
  return [
    `It runs at ${at(bell)}.`,
    left > entry && `On-${kind} orders are taken until ${at(bell - entry)}.`,
    lateLimit !== null &&
      left > lateLimit &&
      `Late limit orders are taken until ${at(bell - lateLimit)}, up to a cap.`,
    isEarly(indicator) && full && `Indicators have no near or far price before ${at(bell - full.from)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}
