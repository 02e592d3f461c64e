// Who fills first in a cross: Rules 4752(d)(3), 4753(b)(3), and 4754(b)(3), (6)(G) and (7)(G).
import type { CrossKind } from '../../market/events.ts';
import { ABSENT, UNLIMITED, type Sided } from '../book/sided.ts';
import { closingLimitsOf } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import type { Interest } from './interest.ts';

/** Higher goes first. */
type Rank = (interest: Interest) => number;

/** Whether a Post-Only Order locks it, so that it counts at less than its own price. */
export const isLocked = ({ piece, price }: Interest): boolean => piece !== null && piece.ranked !== price;

const byPrice: Rank = ({ piece, price }) => piece?.ranked ?? price;
const marketFirst: Rank = ({ price }) => Number(price === UNLIMITED);
/** Market orders go by time alone. */
const byDisplay: Rank = ({ shown, price }) => Number(shown || price === UNLIMITED);
const lockedLast: Rank = (interest) => Number(!isLocked(interest));

/** A slid order is a displayed one, at the price that it shows, if that allows the cross. */
function displayedFirst(crossPrice: Sided): Rank[] {
  const shownAt = ({ piece, shown, price }: Interest): Sided =>
    piece === null && shown ? price : (piece?.displayed ?? ABSENT);
  const isDisplayed = (interest: Interest): boolean => shownAt(interest) >= crossPrice;
  return [
    marketFirst,
    (interest) => Number(isDisplayed(interest) || interest.price === UNLIMITED),
    (interest) => (isDisplayed(interest) ? shownAt(interest) : byPrice(interest)),
    (interest) => Number(isDisplayed(interest) || !isLocked(interest)),
  ];
}

function ranksIn({ halt, rulebook: { priority } }: Market, kind: CrossKind, crossPrice: Sided): Rank[] {
  if (kind === 'halt' || kind === 'ipo') return [byPrice, byDisplay, lockedLast];
  if (kind === 'open' || kind === 'close') {
    if (priority.displayedFirst) return displayedFirst(crossPrice);
    return [byPrice, (interest) => Number(interest.shown && interest.price === crossPrice), lockedLast];
  }
  if (closingLimitsOf(halt) === null) return [({ role }) => Number(role !== 'offset'), byPrice, lockedLast];
  const atClosingPrice: Rank = (interest) => (interest.role === 'offset' ? crossPrice : byPrice(interest));
  return priority.displayInLuldClose ? [atClosingPrice, byDisplay, lockedLast] : [atClosingPrice, lockedLast];
}

/** Negative if `a` goes first. */
export function priorityIn(
  market: Market,
  kind: CrossKind,
  crossPrice: Sided,
): (a: Interest, b: Interest) => number {
  const ranks = ranksIn(market, kind, crossPrice);
  return (a, b) => {
    for (const rank of ranks) {
      const difference = rank(b) - rank(a);
      if (difference !== 0) return difference;
    }
    return a.ref - b.ref;
  };
}
