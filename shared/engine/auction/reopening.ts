// Rule 4120(c)(10): the reopening after a Trading Pause (Release 34-79158).
import type { Side } from '../../market/commands.ts';
import { percentOf, type Price } from '../../market/price.ts';
import type { MarketReason, RejectReason } from '../../market/reasons/index.ts';
import { formatTime } from '../../market/time.ts';
import { textsOf, type Bands, type Direction } from '../state/bands.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { pilotRules } from '../state/pilot.ts';
import { setState } from '../state/status.ts';
import { clearForHalt, stopTrading } from './halt.ts';
import { release } from './halt-cross.ts';
import { indicate, priceShown, type Indication } from './indicator.ts';

/** By the period that has just ended: the Initial one, then any later one. */
const EXTENSIONS = {
  buy: {
    price: ['extended-above-collar', 'further-above-collar'],
    market: ['extended-market-buys', 'further-market-buys'],
  },
  sell: {
    price: ['extended-below-collar', 'further-below-collar'],
    market: ['extended-market-sells', 'further-market-sells'],
  },
} as const;

/**
 * Moves out the collar on the side under pressure. The step is always that of the Auction Reference Price, and it
 * is rounded to a cent or to $0.0001 in every Pilot group.
 */
function widen({ security, rulebook }: Market, collars: Bands, pressure: Side): Bands {
  const { reference, lower, upper } = collars;
  const { percent, lowPriced } = rulebook.collarStep;
  const increment = pilotRules(rulebook, 'control').grid.incrementAt(reference);
  const step: Price =
    security.previousClose <= lowPriced.upTo
      ? lowPriced.amount
      : Math.max(1, percentOf(reference, percent, 'nearest', increment));
  return pressure === 'buy'
    ? { ...collars, upper: upper + step }
    : { ...collars, lower: Math.min(lower, Math.max(1, lower - step)) };
}

function periodEnd({ time, day, rulebook }: Market): number {
  return Math.min(time + rulebook.displayOnlyPeriod, day.hours.close - rulebook.closingPause);
}

function startPeriod(market: Market, halt: Halt, collars: Bands, reason: MarketReason): void {
  halt.collars = collars;
  halt.ends = periodEnd(market);
  market.out.emit({
    type: 'collars',
    ...textsOf(collars),
    extension: halt.extension,
    until: formatTime(halt.ends),
    reason,
  });
}

/** Rule 4120(a)(12)(H): with no auction here, only the Processor's Price Bands end the pause, or else the close. */
function awaitBands(market: Market, halt: Halt): void {
  halt.phase = 'waiting';
  halt.ends = market.day.hours.close + market.rulebook.pauseOutlastsClose;
}

export function startPause(market: Market, direction: Direction, reason: MarketReason): RejectReason | null {
  if (market.halt !== null) return 'already-halted';
  const { bands } = market.luld;
  const reference = bands?.[direction === 'up' ? 'upper' : 'lower'];
  if (!bands || !reference) return 'no-bands';

  const halt = stopTrading(market, 'pause');
  const { close } = market.day.hours;
  if (market.security.listing === 'other') {
    awaitBands(market, halt);
    setState(market, 'paused', reason, { direction });
  } else if (market.time >= close - market.rulebook.closingPause) {
    market.auctions++;
    halt.phase = 'luld-close';
    halt.ends = close;
    setState(market, 'paused', 'to-closing-cross', { direction, until: formatTime(close) });
  } else {
    market.auctions++;
    halt.phase = 'display-only';
    setState(market, 'paused', reason, { direction, until: formatTime(periodEnd(market)) });
    startPeriod(
      market,
      halt,
      widen(market, { ...bands, reference }, direction === 'up' ? 'buy' : 'sell'),
      'initial-period',
    );
  }
  clearForHalt(market);
  return null;
}

/** An order imbalance: a market order would go unfilled, or the price is outside the collars. */
function pressureOn({ lower, upper }: Bands, indication: Indication): Side | null {
  const price = priceShown(indication);
  if (price === null) return indication.unfilledMarket;
  return price > upper ? 'buy' : price < lower ? 'sell' : null;
}

export function endPausePeriod(market: Market, halt: Halt): void {
  const collars = halt.collars as Bands;
  const indication = indicate(market, halt);
  const pressure = pressureOn(collars, indication);
  const initial = halt.extension === 0;
  if (pressure === null)
    return release(market, halt, indication, initial ? 'released-initial' : 'released-extended');
  const reasons = EXTENSIONS[pressure][indication.unfilledMarket === null ? 'price' : 'market'];
  halt.extension++;
  startPeriod(market, halt, widen(market, collars, pressure), reasons[initial ? 0 : 1]);
}

/** Rule 4120(c)(10)(C): once the Extended Display Only Period has failed, any moment will do. */
export function retestPause(market: Market, halt: Halt): void {
  if (halt.cause !== 'pause' || halt.phase !== 'display-only' || halt.extension < 2) return;
  const indication = indicate(market, halt);
  if (pressureOn(halt.collars as Bands, indication) === null)
    release(market, halt, indication, 'released-first-moment');
}

export function cannotReopen(market: Market): RejectReason | null {
  const { halt } = market;
  if (halt?.cause !== 'pause' || halt.phase === 'waiting' || market.day.session !== 'market')
    return 'no-reopening';
  awaitBands(market, halt);
  market.out.emit({ type: 'processorNotice', notice: 'cannot-reopen', reason: 'cannot-reopen' });
  return null;
}
