// Rule 11890.
import type { ReviewOutcome } from '../../market/events.ts';
import type { MarketReason, RejectReason } from '../../market/reasons/index.ts';
import type { Market } from '../state/market.ts';

const REASONS: Record<ReviewOutcome, MarketReason> = {
  broken: 'clearly-erroneous',
  stands: 'within-guideline',
  'not-reviewable': 'reopening-not-reviewable',
  late: 'filed-late',
};

function decide({ tape, day, rulebook, time: now }: Market, match: number): ReviewOutcome {
  if (tape.reopenings.some(([first, last]) => first <= match && match <= last)) return 'not-reviewable';
  const execution = tape.executions.at(match - 1);
  if (execution === undefined) return 'late';

  const [time, price, reference, closing] = execution;
  const { guidelines, window, outlier } = rulebook.review;
  const { open, close } = day.hours;
  const inMarketHours = time >= open && (time < close || (time === close && closing === 1));
  const percent =
    (guidelines.find(({ upTo }) => reference <= upTo)?.percent as number) * (inMarketHours ? 1 : 2);
  // Both are in hundredths of $0.0001, and so whole numbers.
  const deviation = Math.abs(price - reference) * 100;
  const guideline = reference * percent;
  if (now - time > (deviation > guideline * outlier.multiple ? outlier.window : window)) return 'late';
  return deviation >= guideline ? 'broken' : 'stands';
}

export function review(market: Market, match: number): RejectReason | null {
  const { tape } = market;
  if (match < 1 || match > tape.lastMatch) return 'unknown-trade';
  if (tape.broken.includes(match)) return 'already-broken';
  const outcome = decide(market, match);
  if (outcome === 'broken') tape.broken.push(match);
  market.out.emit({ type: 'review', match, outcome, reason: REASONS[outcome] });
  return null;
}
