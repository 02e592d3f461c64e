// Rule 11890.
import type { ReviewOutcome } from '../../market/events.ts';
import type { Price } from '../../market/price.ts';
import type { MarketReason, RejectReason } from '../../market/reasons/index.ts';
import { endExtendedClose } from '../auction/extended-close.ts';
import { ALL_POINTS, bandWidth, leverageOf } from '../luld/bands.ts';
import { breakTrade, referenceOf, standingTrades } from '../sales/breaks.ts';
import { Mark } from '../state/executions.ts';
import type { Market } from '../state/market.ts';
import { correctOfficialClose } from './close.ts';

type Ruling = [outcome: ReviewOutcome, reason: MarketReason];

/** In ten-thousandths of $0.0001, and so a whole number. */
function guidelineAt(market: Market, reference: Price, inMarketHours: boolean): number {
  const { rulebook, security } = market;
  if (inMarketHours && rulebook.review.defersToBands) {
    const { basisPoints, atMost } = bandWidth(market);
    return Math.min(reference * basisPoints, atMost * ALL_POINTS);
  }
  const percent = rulebook.review.guidelines.find(({ upTo }) => reference <= upTo)?.percent as number;
  // A leveraged product has one guideline all day, and any other's doubles outside Market Hours.
  const leverage = leverageOf(security);
  return reference * percent * (leverage > 100 || inMarketHours ? leverage : 200);
}

function decide(market: Market, match: number): Ruling {
  const { tape, day, rulebook } = market;
  if (tape.reopenings.some(([first, last]) => first <= match && match <= last))
    return ['not-reviewable', 'reopening-not-reviewable'];
  const execution = tape.executions.at(match - 1);
  if (execution === undefined) return ['late', 'filed-late'];

  const [time, price, , marks] = execution;
  if (marks & Mark.ipo) return ['not-reviewable', 'no-sale-to-compare'];
  const { window, outlier, defersToBands } = rulebook.review;
  const { open, close } = day.hours;
  const inMarketHours = time >= open && (time < close || (time === close && (marks & Mark.closing) !== 0));
  const defers = defersToBands && inMarketHours;
  if (defers && !(marks & Mark.noBands)) return ['not-reviewable', 'bands-applied'];

  const reference = referenceOf(tape, match);
  const deviation = Math.abs(price - reference) * ALL_POINTS;
  const guideline = guidelineAt(market, reference, inMarketHours);
  const isOutlier = !defers && deviation > guideline * outlier.multiple;
  if (market.time - time > (isOutlier ? outlier.window : window)) return ['late', 'filed-late'];
  return deviation >= guideline ? ['broken', 'clearly-erroneous'] : ['stands', 'within-guideline'];
}

/** Rule 4755(b): with no trade of the Closing Cross left, those of the Extended Trading Close go too. */
function voidExtendedClose(market: Market): void {
  const standing = [...standingTrades(market.tape)];
  if (standing.some(([, execution]) => execution[3] & Mark.closing)) return;
  for (const [match, execution] of standing) {
    if (!(execution[3] & Mark.extendedClose)) continue;
    market.tape.broken.add(match);
    market.out.emit({ type: 'review', match, outcome: 'broken', reason: 'closing-cross-broken' });
  }
  endExtendedClose(market);
}

export function review(market: Market, match: number): RejectReason | null {
  const { tape } = market;
  if (match < 1 || match > tape.lastMatch) return 'unknown-trade';
  if (tape.broken.has(match)) return 'already-broken';
  const [outcome, reason] = decide(market, match);
  market.out.emit({ type: 'review', match, outcome, reason });
  if (outcome !== 'broken') return null;
  breakTrade(market, match);
  if (tape.executions.cell(match - 1, 3) & Mark.closing) voidExtendedClose(market);
  correctOfficialClose(market);
  return null;
}
