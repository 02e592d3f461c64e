// The arithmetic of Auction Collars, and of the limits on a closing cross that ends a pause or halt.
import type { Side } from '../../market/commands.ts';
import { percentOf, scale, type Price } from '../../market/price.ts';
import type { CollarScheme, PriceStep } from '../../rulebook/types.ts';
import type { Bands } from '../state/bands.ts';
import type { Market } from '../state/market.ts';
import { pilotRules } from '../state/pilot.ts';

/** A cent, or $0.0001 under $1, in every Pilot group. */
function incrementAt({ rulebook }: Market, price: Price): Price {
  return pilotRules(rulebook, 'control').grid.incrementAt(price);
}

/** In hundredths of $0.0001, so that nothing is rounded twice. */
function exactStep(of: Price, classedBy: Price, { percent, atLeast, lowPriced }: PriceStep): number {
  return classedBy <= lowPriced.upTo ? lowPriced.amount * 100 : Math.max(atLeast * 100, of * percent);
}

/** Moves the collars on `sides` out. The lower stops at $0.0001, unless it was a band of no limit. */
function moved(collars: Bands, sides: readonly Side[], move: (collar: Price, sign: 1 | -1) => Price): Bands {
  const { reference, lower, upper } = collars;
  return {
    reference,
    lower: sides.includes('sell') ? Math.min(lower, Math.max(1, move(lower, -1))) : lower,
    upper: sides.includes('buy') ? move(upper, 1) : upper,
  };
}

function movedAndRounded(market: Market, collars: Bands, sides: readonly Side[], step: number): Bands {
  return moved(collars, sides, (collar, sign) => {
    const exact = collar * 100 + sign * step;
    return scale(exact, 1, 100, 'nearest', incrementAt(market, exact / 100));
  });
}

export const BOTH_SIDES: readonly Side[] = ['buy', 'sell'];

/** The collars of the period after `extension` extensions. The step is always that of the Auction Reference Price. */
export function widened(
  market: Market,
  scheme: CollarScheme,
  collars: Bands,
  sides: readonly Side[],
  extension: number,
): Bands {
  const { reference } = collars;
  const classedBy = scheme.classBy === 'reference' ? reference : market.security.previousClose;
  const step = { ...scheme.step, percent: extension < 2 ? scheme.step.percent : scheme.furtherPercent };
  if (scheme.rounds === 'collar')
    return movedAndRounded(market, collars, sides, exactStep(reference, classedBy, step));
  const rounded =
    classedBy <= step.lowPriced.upTo
      ? step.lowPriced.amount
      : Math.max(step.atLeast, percentOf(reference, step.percent, 'nearest', incrementAt(market, reference)));
  return moved(collars, sides, (collar, sign) => collar + sign * rounded);
}

/** Rule 4754(b)(6)(E): the collar or band on the side under pressure moves out by a threshold of its own price. */
export function benchmarkPrices(market: Market, threshold: PriceStep, last: Bands, pressure: Side): Bands {
  const pressed = pressure === 'buy' ? last.upper : last.lower;
  return movedAndRounded(market, last, [pressure], exactStep(pressed, pressed, threshold));
}

/** Rule 4754(b)(7)(E): both collars move out by a threshold of the Auction Reference Price. */
export function thresholdPrices(market: Market, threshold: PriceStep, last: Bands): Bands {
  return movedAndRounded(market, last, BOTH_SIDES, exactStep(last.reference, last.reference, threshold));
}
