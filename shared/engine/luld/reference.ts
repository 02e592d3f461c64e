// The LULD Plan, Section V: the Reference Price, and when the bands are sent anew.
import { scale, type Price } from '../../market/price.ts';
import type { MarketReason } from '../../market/reasons/index.ts';
import { SECOND, type MarketTime } from '../../market/time.ts';
import { NO_BANDS, textsOf, type Bands, type LuldState } from '../state/bands.ts';
import type { Market } from '../state/market.ts';
import { MEAN_WINDOW } from '../state/tape.ts';
import { bandsAround, setLuld } from './bands.ts';

const MINIMUM_AGE = 30 * SECOND;

function wakeThroughBands(market: Market): void {
  for (const side of market.sides)
    for (const { order } of side.book.above(side.band)) market.watch.wake(order);
}

function publish(market: Market, luld: LuldState & { bands: Bands }, reason: MarketReason): void {
  setLuld(market, luld);
  market.out.emit({ type: 'bands', ...textsOf(luld.bands), reason });
  wakeThroughBands(market);
}

function setReference(market: Market, reference: Price, reason: MarketReason): void {
  const { tripledUntil } = market.luld;
  const bands = bandsAround(market, reference);
  publish(market, { ...NO_BANDS, bands, since: market.time, tripledUntil }, reason);
}

/** After an opening or reopening the mean counts only sales since then, its own print included. */
export function startBands(market: Market, reference: Price, traded: boolean, reason: MarketReason): void {
  if (traded) market.tape.addToWindow([market.time, reference]);
  setReference(market, reference, reason);
}

/** The LULD Plan, V(C)(1): the first bands after the listing market has failed to reopen. */
export function startTripledBands(market: Market, reference: Price): void {
  market.luld = { ...NO_BANDS, tripledUntil: market.time + market.rulebook.tripledBands.lasts };
  setReference(market, reference, 'bands-tripled');
}

export function endTripling(market: Market): void {
  market.luld = { ...market.luld, tripledUntil: undefined };
  rewiden(market, 'tripling-ended');
}

export function endBands(market: Market): void {
  market.tape.clearWindow();
  setLuld(market, NO_BANDS);
}

/** The Processor sends no Reference Price with its bands, so it is taken to be halfway. */
export function scriptBands(market: Market, lower: Price, upper: Price): void {
  const bands = { reference: scale(lower + upper, 1, 2, 'nearest'), lower, upper };
  publish(market, { bands, since: market.time, scripted: true, limit: market.luld.limit }, 'scripted-bands');
}

/** The bands, if they follow the trades: they are neither scripted nor frozen by a Limit State. */
function movableBands({ luld }: Market): Bands | null {
  return luld.scripted || luld.limit !== null ? null : luld.bands;
}

/** 1% or more, in whole numbers. */
function hasMoved(sum: number, count: number, reference: Price): boolean {
  return count > 0 && Math.abs(sum - count * reference) * 100 >= count * reference;
}

function mean({ tape }: Market): Price {
  return scale(tape.windowSum, 1, tape.window.size, 'nearest');
}

/** Says whether the bands changed. */
export function followMean(market: Market): boolean {
  const { tape, time } = market;
  if (tape.window.size === 0) return false;
  tape.age(time);
  const bands = movableBands(market);
  if (bands === null || time < market.luld.since + MINIMUM_AGE) return false;
  if (!hasMoved(tape.windowSum, tape.window.size, bands.reference)) return false;
  setReference(market, mean(market), 'mean-moved');
  return true;
}

/** Sends the same Reference Price at the width that the time of day now asks for, if that differs. */
export function rewiden(market: Market, reason: MarketReason = 'width-changed'): boolean {
  const old = movableBands(market);
  if (old === null) return false;
  const bands = bandsAround(market, old.reference);
  if (bands.lower === old.lower && bands.upper === old.upper) return false;
  publish(market, { ...market.luld, bands }, reason);
  return true;
}

/** After a Limit State the 1% and 30-second tests are skipped. Says whether the bands changed. */
export function thawBands(market: Market): boolean {
  const bands = movableBands(market);
  if (bands === null) return false;
  if (market.tape.window.size === 0 || mean(market) === bands.reference) return rewiden(market);
  setReference(market, mean(market), 'limit-state-exit');
  return true;
}

/** Whether no sale leaves the mean by then, and the Reference Price does not come of age. */
export function isMeanSteadyUntil({ tape, luld, time }: Market, until: MarketTime): boolean {
  const ofAge = luld.since + MINIMUM_AGE;
  return tape.nextExit > until && (ofAge <= time || ofAge > until);
}

/** Lets sales leave the mean until it passes its tests, and gives that moment. Infinity if it does not by `until`. */
export function ageMean(market: Market, until: MarketTime): MarketTime {
  const { tape } = market;
  const bands = movableBands(market);
  if (bands === null) return Infinity;
  const ofAge = market.luld.since + MINIMUM_AGE;
  for (let time = ofAge > market.time ? ofAge : tape.nextExit; time <= until; time = tape.nextExit) {
    tape.age(time);
    if (hasMoved(tape.windowSum, tape.window.size, bands.reference)) return time;
  }
  return Infinity;
}

/** The same moment, with nothing changed. */
export function nextMeanMove(market: Market): MarketTime {
  const bands = movableBands(market);
  if (bands === null) return Infinity;
  const { window, windowSum } = market.tape;
  let sum = windowSum;
  let time = Math.max(market.time, market.luld.since + MINIMUM_AGE);
  for (let number = window.first; number < window.end; number++) {
    const soldAt = window.cell(number, 0);
    if (soldAt + MEAN_WINDOW > time && hasMoved(sum, window.end - number, bands.reference)) return time;
    time = Math.max(time, soldAt + MEAN_WINDOW);
    sum -= window.cell(number, 1);
  }
  return Infinity;
}
