// A pause or halt that runs into the close: the LULD and Hybrid Closing Crosses of Rule 4754(b)(6) and (7).
import type { Side } from '../../market/commands.ts';
import type { Price } from '../../market/price.ts';
import type { MarketReason } from '../../market/reasons/index.ts';
import { formatTime, type MarketTime } from '../../market/time.ts';
import { textsOf, type Bands, type Direction } from '../state/bands.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { setState } from '../state/status.ts';
import { benchmarkPrices, thresholdPrices } from './collars.ts';
import { cancelAfterCross, runCross } from './cross.ts';
import { crossEnding, indicate, isUnsettled } from './indicator.ts';

export function publishCollars(
  market: Market,
  { collars, extension, ends }: Halt,
  reason: MarketReason,
): void {
  const until = formatTime(ends as MarketTime);
  market.out.emit({ type: 'collars', ...textsOf(collars as Bands), extension, until, reason });
}

/** From this moment until the close, such an auction does not reopen its stock. */
export function closingTime({ day, rulebook }: Market): MarketTime {
  return day.hours.close - rulebook.closingPause;
}

export function mayEndAtClose({ rulebook }: Market, { cause, collars }: Halt): boolean {
  return cause === 'pause' || (cause === 'halt' && collars !== null && rulebook.closingLimits.halt !== null);
}

/** Says whether it was time to. `announce` runs between the change of state and the new limits. */
export function turnToClosingCross(market: Market, direction?: Direction, announce?: () => void): boolean {
  const { halt, day, time, rulebook } = market;
  if (halt?.phase !== 'display-only' || !mayEndAtClose(market, halt)) return false;
  if (time < closingTime(market) || day.session !== 'market') return false;
  const paused = halt.cause === 'pause';
  halt.phase = paused ? 'luld-close' : 'hybrid-close';
  halt.ends = day.hours.close;
  const until = formatTime(halt.ends);
  if (paused) setState(market, 'paused', 'to-closing-cross', { ...(direction && { direction }), until });
  else setState(market, 'quoting', 'to-hybrid-close', { until });
  announce?.();

  const last = halt.collars as Bands;
  const threshold = rulebook.closingLimits[paused ? 'pause' : 'halt'];
  halt.collars =
    threshold &&
    (paused
      ? benchmarkPrices(market, threshold, last, halt.pressure as Side)
      : thresholdPrices(market, threshold, last));
  if (threshold !== null) publishCollars(market, halt, paused ? 'benchmark-prices' : 'threshold-prices');
  return true;
}

/** Gives the price, or null if nothing crossed. If it is `delayed`, nothing has changed. */
export function haltedClosingCross(market: Market, halt: Halt): Price | null | 'delayed' {
  const indication = indicate(market, halt);
  if (halt.collars !== null || !isUnsettled(market, halt, indication))
    return indication.paired > 0 ? runCross(market, crossEnding(halt), indication) : null;
  if (market.time < market.day.hours.close + market.rulebook.luldClosingCrossGivesUpAfter) return 'delayed';
  cancelAfterCross(market, market.openOrders(), 'no-closing-cross');
  return null;
}

export function delayClosingCross(market: Market, halt: Halt): void {
  halt.extension++;
  halt.ends = market.time + market.rulebook.unsettledPrice.delay;
  setState(market, 'paused', 'closing-cross-delayed', { until: formatTime(halt.ends) });
}
