// The rules of halts, auctions and the close, in words. Times of day are those of a full day.
import type { HaltCause } from '../../shared/market/events.ts';
import { clock, formatTime, SECOND, type MarketTime } from '../../shared/market/time.ts';
import type { PriceStep, Rulebook } from '../../shared/rulebook/types.ts';
import { clauses, dollars, span, type Row } from './phrases.ts';

const BELLS = { open: clock(9, 30), close: clock(16) };
const END_OF_DAY = clock(20);

const at = (time: MarketTime): string => formatTime(time).slice(0, 8).replace(/:00$/, '');
const every = (interval: MarketTime): string => `every ${interval === SECOND ? 'second' : span(interval)}`;

function describeStep({ percent, atLeast, lowPriced }: PriceStep, price: string): string {
  const least = atLeast > 1 ? ` and at least ${dollars(atLeast)}` : '';
  return `${percent}%${least}, or ${dollars(lowPriced.amount)} if ${price} is ${dollars(lowPriced.upTo)} or less`;
}

function describeReopening(
  { displayOnlyPeriod, collars, unsettledPrice }: Rulebook,
  cause: HaltCause,
): string {
  const scheme = collars[cause];
  const quotes = `quotes for ${span(displayOnlyPeriod[cause])}`;
  if (!scheme) return clauses(quotes, `no collars, and extended by ${span(unsettledPrice.delay)} at a time`);
  const { step, classBy, widens, furtherPercent } = scheme;
  const price = classBy === 'reference' ? 'the reference price' : 'the previous close';
  return clauses(
    quotes,
    `collar step ${describeStep(step, price)}`,
    `an imbalance adds ${span(displayOnlyPeriod.extended)} and widens ${widens === 'both-sides' ? 'both collars' : 'one collar'}`,
    furtherPercent !== step.percent && `the step is ${furtherPercent}% from the third period`,
  );
}

function describeBreaker({ circuitBreaker: { lasts, latest, haltsNextMorning } }: Rulebook): string {
  return clauses(
    `Levels 1 and 2 halt for ${span(lasts)}, up to ${at(BELLS.close - latest)}`,
    `Level 3 halts for the day${haltsNextMorning ? ', and until the next open' : ''}`,
  );
}

function describeTimetable({ timetable }: Rulebook, kind: 'open' | 'close'): string {
  const { lockedIn, corrections, entry, lateLimit, references, previousCloseCaps } = timetable[kind];
  const before = (length: MarketTime): string => at(BELLS[kind] - length);
  const caps = [
    ...(previousCloseCaps ? ['the previous close'] : []),
    ...references.map((length) => `the reference price of ${before(length)}`),
  ];
  return clauses(
    `orders until ${before(entry)}`,
    `locked in from ${before(lockedIn)}`,
    corrections !== null && `errors corrected until ${before(corrections)}`,
    lateLimit !== null && `late limit orders until ${before(lateLimit)}, capped by ${caps.join(' and ')}`,
  );
}

function describeIndicators({ timetable }: Rulebook, kind: 'open' | 'close'): string {
  return clauses(
    ...timetable[kind].indicators.map(
      (run) => `${run.early ? 'early ones ' : ''}${every(run.every)} from ${at(BELLS[kind] - run.from)}`,
    ),
  );
}

function describePriority({ priority, lockedOrdersStepBack, midpointPostOnlyCrosses }: Rulebook): string {
  return clauses(
    priority.displayedFirst
      ? 'at the open and close, displayed orders before hidden ones'
      : 'at the open and close, by price before display',
    priority.iocAsDisplayed && 'IOC orders rank as displayed in a Halt Cross',
    priority.displayInLuldClose && 'display counts in the LULD Closing Cross',
    lockedOrdersStepBack && 'a locked hidden order steps back',
    !midpointPostOnlyCrosses && 'no Midpoint Peg Post-Only Orders',
  );
}

/** A rule that is not yet in force has no row. */
export function auctionRows(rulebook: Rulebook): Row[] {
  const { closingLimits, extendedClose, reverseSplit, haltEndsIocAtClose, fixedMidpointOutlivesClose } =
    rulebook;
  const late = `from ${at(BELLS.close - rulebook.closingPause)}`;
  const beyond = (step: PriceStep): string => `beyond the collars by ${describeStep(step, 'the price')}`;
  const rows: [string, string | null][] = [
    ['Trading Pause', describeReopening(rulebook, 'pause')],
    ['Regulatory halt', describeReopening(rulebook, 'halt')],
    ['Circuit breakers', describeBreaker(rulebook)],
    ['After Level 1 or 2', describeReopening(rulebook, 'circuit-breaker')],
    ['IPO', `quotes for ${span(rulebook.displayOnlyPeriod.ipo)}, then a Pre-Launch Period`],
    [
      'Reverse split',
      reverseSplit &&
        `halted from ${at(END_OF_DAY - reverseSplit.halts)} until ${at(BELLS.open - reverseSplit.reopens)}`,
    ],
    ['Indicators in a halt', every(rulebook.indicatorInterval)],
    ['Opening Cross', describeTimetable(rulebook, 'open')],
    ['Opening indicators', describeIndicators(rulebook, 'open')],
    ['Closing Cross', describeTimetable(rulebook, 'close')],
    ['Closing indicators', describeIndicators(rulebook, 'close')],
    [
      'LULD Closing Cross',
      clauses(
        `for a pause ${late}`,
        closingLimits.pause
          ? `Benchmark Prices ${beyond(closingLimits.pause)}`
          : 'at any price, and may be delayed',
      ),
    ],
    [
      'Hybrid Closing Cross',
      closingLimits.halt &&
        `for a halt that is quoting ${late}; Threshold Prices ${beyond(closingLimits.halt)}`,
    ],
    ['Priority in a cross', describePriority(rulebook)],
    [
      'At the close',
      clauses(
        haltEndsIocAtClose && 'IOC orders in a halt are cancelled',
        fixedMidpointOutlivesClose && 'a midpoint order that is priced only once stays',
      ),
    ],
    ['Extended Trading Close', extendedClose && `for ${span(extendedClose.lasts)}, at the official close`],
  ];
  return rows.filter((row): row is Row => Boolean(row[1]));
}
