// Rules 4120(c)(10)(D) and 4754(b)(6): the LULD Closing Cross.
import type { Price } from '../../market/price.ts';
import { formatTime } from '../../market/time.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { setState } from '../state/status.ts';
import { cancelAfterCross, runCross } from './cross.ts';
import { indicate, isUnsettled } from './indicator.ts';

export function turnToClosingCross(market: Market): void {
  const { halt } = market;
  if (halt?.cause !== 'pause' || halt.phase !== 'display-only') return;
  halt.phase = 'luld-close';
  halt.collars = null;
  halt.ends = market.day.hours.close;
  setState(market, 'paused', 'to-closing-cross', { until: formatTime(halt.ends) });
}

/** Gives the price, or null if nothing crossed. If it is `delayed`, nothing has changed. */
export function luldClosingCross(market: Market, halt: Halt): Price | null | 'delayed' {
  const indication = indicate(market, halt);
  const unsettled = isUnsettled(market, halt, indication);
  if (unsettled && market.time < market.day.hours.close + market.rulebook.luldClosingCrossGivesUpAfter)
    return 'delayed';

  const crosses = !unsettled && indication.paired > 0;
  if (crosses) runCross(market, 'luld-close', indication);
  if (unsettled) cancelAfterCross(market, market.openOrders(), 'no-closing-cross');
  else cancelAfterCross(market, market.heldOrders('halt-cross', 'closing-cross'), 'cross-remainder');
  return crosses ? indication.price : null;
}

export function delayClosingCross(market: Market, halt: Halt): void {
  halt.extension++;
  halt.ends = market.time + market.rulebook.unsettledPrice.delay;
  setState(market, 'paused', 'closing-cross-delayed', { until: formatTime(halt.ends) });
}
