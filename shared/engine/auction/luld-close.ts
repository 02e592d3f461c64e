// Rules 4120(c)(10)(D) and 4754(b)(6): the LULD Closing Cross.
import { formatTime } from '../../market/time.ts';
import { ASSUMED } from '../assumptions.ts';
import type { Market } from '../market.ts';
import { finishMarketHours } from '../session/official-close.ts';
import { setSession, setState } from '../session/state.ts';
import { cancelAfterCross, runCross } from './cross.ts';
import { resumeTrading, type Halt } from './halt.ts';
import { indicate, isUnsettled } from './indicator.ts';

export function turnToClosingCross(market: Market): void {
  const { halt } = market;
  if (halt?.cause !== 'pause' || halt.phase !== 'display-only') return;
  halt.phase = 'luld-close';
  halt.collars = null;
  halt.ends = market.day.hours.close;
  setState(market, 'paused', 'to-closing-cross', { until: formatTime(halt.ends) });
}

/** The session changes at the bell: after a cross that is on time, and ahead of one that is delayed. */
function startPostMarket(market: Market): void {
  if (market.day.session === 'market') setSession(market, 'post-market');
}

export function tryClosingCross(market: Market, halt: Halt): void {
  const indication = indicate(market, halt);
  const unsettled = isUnsettled(halt, indication);
  if (unsettled && market.time < market.day.hours.close + ASSUMED.luldClosingCrossGivesUpAfter) {
    halt.extension++;
    halt.ends = market.time + ASSUMED.unsettledPrice.delay;
    startPostMarket(market);
    return setState(market, 'paused', 'closing-cross-delayed', { until: formatTime(halt.ends) });
  }

  const crosses = !unsettled && indication.paired > 0;
  if (crosses) runCross(market, 'luld-close', indication);
  if (unsettled) cancelAfterCross(market, market.openOrders(), 'no-closing-cross');
  else cancelAfterCross(market, market.heldOrders('halt-cross', 'closing-cross'), 'cross-remainder');
  finishMarketHours(market, crosses ? indication.price : null);
  startPostMarket(market);
  resumeTrading(market, 'pause-ended-at-close', () => {});
}
