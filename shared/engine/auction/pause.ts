// A Trading Pause: Rule 4120(a)(12) and (c)(10), as Release 34-79158 has them.
import type { MarketReason, RejectReason } from '../../market/reasons/index.ts';
import { formatTime } from '../../market/time.ts';
import type { CollarScheme } from '../../rulebook/types.ts';
import { startTripledBands } from '../luld/reference.ts';
import type { Bands, Direction } from '../state/bands.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { setState } from '../state/status.ts';
import { widened } from './collars.ts';
import { resumeTrading, stopTrading } from './halt.ts';
import { closingTime, publishCollars, turnToClosingCross } from './halted-close.ts';
import { startAuction } from './reopening.ts';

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

  stopTrading(market, 'pause', (halt) => {
    if (market.security.listing === 'other') {
      awaitBands(market, halt);
      return setState(market, 'paused', reason, { direction });
    }
    halt.collars = { ...bands, reference };
    halt.pressure = direction === 'up' ? 'buy' : 'sell';
    const until = formatTime(startAuction(market, halt));
    if (turnToClosingCross(market, direction)) return;
    setState(market, 'paused', reason, { direction, until });
    halt.collars = widened(
      market,
      market.rulebook.collars.pause as CollarScheme,
      halt.collars,
      [halt.pressure],
      0,
    );
    publishCollars(market, halt, 'initial-period');
  });
  return null;
}

/** A pause with no auction has run its course. */
export function endWaitForBands(market: Market, { collars }: Halt): void {
  if (market.day.session !== 'market') return resumeTrading(market, 'pause-outlasted-close', () => {});
  resumeTrading(market, 'bands-arrived', () => startTripledBands(market, (collars as Bands).reference));
}

export function cannotReopen(market: Market): RejectReason | null {
  const { halt, time } = market;
  if (halt?.cause !== 'pause' || halt.phase === 'waiting' || market.day.session !== 'market')
    return 'no-reopening';
  awaitBands(market, halt);
  market.out.emit({ type: 'processorNotice', notice: 'cannot-reopen', reason: 'cannot-reopen' });
  const bandsDue = Math.max(time, halt.began + market.rulebook.tripledBands.after);
  if (bandsDue < closingTime(market)) halt.ends = bandsDue;
  if (halt.ends === time) endWaitForBands(market, halt);
  return null;
}
