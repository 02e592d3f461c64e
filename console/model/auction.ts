import { hoursOn, type TradingDate } from '../../shared/market/calendar.ts';
import type { Side } from '../../shared/market/commands.ts';
import type { EventOf, HeldFor } from '../../shared/market/events.ts';
import { priceOf, type Price } from '../../shared/market/price.ts';
import { timeOf } from '../../shared/market/time.ts';
import { rulebookOn } from '../../shared/rulebook/rulebook.ts';
import { grouped, trimTime } from '../format.ts';
import type { RebuiltBook } from './book.ts';
import { isStopped, periodEnd, type Conditions } from './conditions.ts';

/** At each limit price, lowest first: the shares that would buy there, and the shares that would sell. */
export interface Curves {
  prices: Price[];
  demand: number[];
  supply: number[];
  market: Record<Side, number>;
}

const WAITS_FOR: Record<EventOf<'imbalance'>['kind'], HeldFor[]> = {
  halt: ['halt-cross'],
  open: ['opening-cross'],
  close: ['closing-cross'],
  'luld-close': ['halt-cross', 'closing-cross'],
};

export function curvesOf({ places, waiting }: RebuiltBook, { indicator }: Conditions): Curves {
  const joins = WAITS_FOR[indicator?.kind ?? 'halt'];
  const market = { buy: 0, sell: 0 };
  const limits = new Map<Price, Record<Side, number>>();
  const count = (side: Side, price: Price | null, qty: number) => {
    const level = price === null ? market : (limits.get(price) ?? { buy: 0, sell: 0 });
    level[side] += qty;
    if (price !== null) limits.set(price, level);
  };
  for (const place of places) if (!place.supplemental) count(place.side, place.ranked, place.qty);
  for (const order of waiting) if (joins.includes(order.until)) count(order.side, order.price, order.qty);

  const prices = [...limits.keys()].sort((a, b) => a - b);
  const running = (side: Side, order: Price[]) => {
    let total = market[side];
    return order.map((price) => (total += limits.get(price)?.[side] ?? 0));
  };
  return {
    prices,
    demand: running('buy', prices.toReversed()).reverse(),
    supply: running('sell', prices),
    market,
  };
}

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

export interface Wait {
  /** The imbalance in the way, or null if only time is. */
  obstacle: string | null;
  next: string;
  rule: string;
}

/** Why a paused or halted stock has not reopened, read from what the exchange has published. */
export function waitOf(market: Conditions, rules?: TradingDate): Wait | null {
  const { state, collars } = market;
  if (!state || !isStopped(state)) return null;
  const until = periodEnd(market);
  const obstacle = obstacleOf(market);
  if (until === null) {
    const next =
      state.state !== 'paused'
        ? 'The halt lasts until the listing market starts a Display Only Period or resumes trading.'
        : 'No auction is under way here. Trading resumes when the Processor sends new Price Bands.';
    return { obstacle: null, next, rule: state.rule };
  }
  const end = trimTime(until);
  if (!collars) return { obstacle, next: `The cross is not tried before ${end}.`, rule: state.rule };
  const { closingPause, citations } = rulebookOn(rules ?? collars.date);
  if (timeOf(until) >= hoursOn(collars.date).close - closingPause)
    return {
      obstacle,
      next: `If the pause is still on at ${end}, it ends in the LULD Closing Cross.`,
      rule: citations['to-closing-cross'],
    };
  const next =
    collars.extension < 2
      ? `This period is tested only at its end, ${end}. An imbalance then widens the collar and adds five minutes.`
      : `It reopens at the first moment with no imbalance. Failing that, at ${end} the collar widens again.`;
  return {
    obstacle,
    next,
    rule: citations[collars.extension === 0 ? 'released-initial' : 'released-extended'],
  };
}
