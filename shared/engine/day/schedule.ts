// What the clock alone does in a trading day.
import type { MarketTime } from '../../market/time.ts';
import { endExtendedClose, extendedCloseEnds } from '../auction/extended-close.ts';
import { closingTime, turnToClosingCross } from '../auction/halted-close.ts';
import { haltForIpo } from '../auction/ipo.ts';
import { rewiden } from '../luld/reference.ts';
import { wakeAll } from '../orders/repricing.ts';
import type { Market } from '../state/market.ts';
import { setSession } from '../state/status.ts';
import { closeMarket } from './close.ts';
import { openMarket } from './open.ts';
import { endDay } from './overnight.ts';

interface Moment {
  at: (market: Market) => MarketTime;
  act: (market: Market) => void;
}

function startFirstDay(market: Market): void {
  setSession(market, 'pre-market');
  if (market.security.ipo) haltForIpo(market);
}

/** The bands and the Market Maker Peg percentages change together. */
function changeWidths(market: Market): void {
  rewiden(market);
  wakeAll(market);
}

const SCHEDULE: readonly Moment[] = [
  { at: ({ day }) => day.hours.start, act: startFirstDay },
  { at: ({ day }) => day.hours.open, act: openMarket },
  { at: ({ day, rulebook }) => day.hours.open + rulebook.near.open, act: changeWidths },
  { at: ({ day, rulebook }) => day.hours.close - rulebook.near.close, act: changeWidths },
  { at: closingTime, act: turnToClosingCross },
  { at: ({ day }) => day.hours.close, act: closeMarket },
  { at: extendedCloseEnds, act: endExtendedClose },
  { at: ({ day }) => day.hours.end, act: endDay },
];

/** An amendment may put the moments in another order, or two of them together. */
export function nextScheduled(market: Market): MarketTime {
  return Math.min(...SCHEDULE.map(({ at }) => at(market)).filter((moment) => moment > market.time));
}

export function runSchedule(market: Market): void {
  for (const { at, act } of SCHEDULE) if (at(market) === market.time) act(market);
}
