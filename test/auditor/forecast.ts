// What a cross would do now: Rules 4752(d), 4753(b) and 4754(b).
import type { CrossKind } from '../../shared/market/events.ts';
import {
  anchorIn,
  crossOf,
  strandedSide,
  tickAbove,
  tickBehind,
  tickBelow,
  within,
  type CrossTerms,
  type Outcome,
  type Range,
} from '../engine/brute-force.ts';
import { interestIn, type Share } from './interest.ts';
import { midpointOf, type AuditedMarket } from './market.ts';
import { hasExpired } from './placing.ts';
import { DOLLAR, MINUTE } from './units.ts';

export interface Forecast {
  shares: Share[];
  terms: CrossTerms;
  outcome: Outcome | null;
  /** False if the outcome turns on a point that the rules leave open. */
  sure: boolean;
}

const margin = (price: number) => Math.max(DOLLAR / 2, price / 10);

function scheduledTerms(market: AuditedMarket): CrossTerms {
  const { bid, ask } = market.ownQuote();
  const midpoint = midpointOf({ bid, ask });
  const sale = () => market.tape.last(({ lastSale }) => lastSale) ?? market.security.previousClose;
  return {
    anchor: midpoint ?? midpointOf(market.nbbo()) ?? sale(),
    priority: market.era.displayedFirst ? 'display-price' : 'price-marginal-display',
    counts: ({ forCross }) => forCross,
    threshold:
      midpoint === null ? undefined : { lower: bid! - margin(midpoint), upper: ask! + margin(midpoint) },
  };
}

function termsOf(market: AuditedMarket, kind: CrossKind): CrossTerms {
  if (kind === 'open' || kind === 'close') return scheduledTerms(market);
  const { auction, era, tape, security } = market;
  const priority = kind === 'luld-close' && !era.haltCollars ? 'price' : 'price-display';
  if (!auction?.limits) return { anchor: tape.anchor ?? security.previousClose, priority };
  return { anchor: auction.reference, priority, limits: auction.limits, counts: ({ offsets }) => !offsets };
}

/** Nothing changes between two neighbouring limits, so only the ticks next to a limit, a bound or the anchor can win. */
export function pricesToTry(
  shares: Share[],
  { anchor, limits, threshold }: CrossTerms,
  group: string,
): number[] {
  const ends = (range?: Range) => (range ? [range.lower, range.upper] : []);
  const entered = shares.flatMap(({ price }) => price ?? []);
  const span = limits ?? { lower: Math.min(...entered), upper: Math.max(...entered) };
  const ticks = [...new Set([...entered, anchor, ...ends(limits), ...ends(threshold)])].flatMap((price) => {
    const above = tickAbove(price, group);
    return [tickBelow(price, group), tickBelow(above, group), above];
  });
  return [
    ...new Set([anchorIn(group, anchor), ...ticks.filter((price) => price > 0 && within(span, price))]),
  ];
}

/** Rule 4752(d)(2)(F). */
function passesOpeningChecks(market: AuditedMarket, price: number): boolean {
  const { previousClose } = market.security;
  const { bid, ask } = market.ownQuote();
  const early = market.tape.lastHere(market.hours.open - 15 * MINUTE);
  return [previousClose, early, price > previousClose ? bid : ask].some(
    (check) => check && Math.abs(price - check) <= margin(check),
  );
}

/** An order between two ticks counts at the one behind it, unless the cross could be at its very price. */
export function onGrid(market: AuditedMarket, share: Share, { anchor }: CrossTerms): Share {
  const { sign, price } = share;
  if (price === null || market.onTick(price) || price === anchorIn(market.security.group, anchor))
    return share;
  return { ...share, price: tickBehind(sign, price, market.security.group) };
}

const meet = (a: Share, b: Share) =>
  a.sign !== b.sign && (a.price === null || b.price === null || a.sign * (a.price - b.price) >= 0);

export function forecast(market: AuditedMarket, kind: CrossKind): Forecast {
  const shares = interestIn(market, kind);
  const terms = termsOf(market, kind);
  // An imbalance-only order may not trade with the book, and the rules do not say how that bears on the price.
  for (const share of shares) {
    if (!share.offsets || terms.limits) continue;
    if (market.stopped) share.price = share.order.heldAt;
    share.conditional ||= market.stopped || shares.some((contra) => !contra.forCross && meet(share, contra));
  }
  const priced = shares.map((share) => onGrid(market, share, terms));
  let outcome = crossOf(priced, pricesToTry(priced, terms, market.security.group), terms);
  if (kind === 'open' && outcome && !passesOpeningChecks(market, outcome.struck)) outcome = null;
  const inDoubt = (share: Share) =>
    share.conditional && (share.price === null || shares.some((contra) => meet(share, contra)));
  const byClose = kind === 'open' || terms.anchor === market.security.previousClose;
  return { shares, terms, outcome, sure: !shares.some(inDoubt) && !(byClose && market.slack > 0) };
}

/** Rule 4120(b)(4)(A)(i)c.5: the side of the order imbalance, or 0 with none. A market order decides it first. */
export function pressure({ shares, outcome }: Forecast, collars: Range | null): number {
  const stranded = strandedSide(shares, outcome?.qty ?? 0);
  if (stranded || !outcome || !collars || within(collars, outcome.price)) return stranded;
  return outcome.price > collars.upper ? 1 : -1;
}

/** For a deadline that is about to come. An order that expires just then may or may not take part. */
export function forecastAhead(market: AuditedMarket, kind: CrossKind): Forecast {
  const ahead = forecast(market, kind);
  const expires = ({ order }: Share) =>
    kind === 'halt'
      ? hasExpired(market, order) || (order.terms.peg && market.time === market.hours.close)
      : order.terms.tif === market.time;
  return { ...ahead, sure: ahead.sure && !ahead.shares.some(expires) };
}
