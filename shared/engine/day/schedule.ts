// What the clock alone does in a trading day.
import type { TradingHours } from '../../market/calendar.ts';
import type { MarketTime } from '../../market/time.ts';
import type { Rulebook } from '../../rulebook/types.ts';
import { turnToClosingCross } from '../auction/luld-close.ts';
import { rewiden } from '../luld/reference.ts';
import { wakeAll } from '../orders/repricing.ts';
import type { Market } from '../state/market.ts';
import { setSession } from '../state/status.ts';
import { closeMarket } from './close.ts';
import { openMarket } from './open.ts';
import { endDay } from './overnight.ts';

interface Moment {
  at: (hours: TradingHours, rulebook: Rulebook) => MarketTime;
  act: (market: Market) => void;
}

/** The bands and the Market Maker Peg percentages change together. */
function changeWidths(market: Market): void {
  rewiden(market);
  wakeAll(market);
}

const SCHEDULE: readonly Moment[] = [
  { at: ({ start }) => start, act: (market) => setSession(market, 'pre-market') },
  { at: ({ open }) => open, act: openMarket },
  { at: ({ open }, { near }) => open + near.open, act: changeWidths },
  { at: ({ close }, { near }) => close - near.close, act: changeWidths },
  { at: ({ close }, { closingPause }) => close - closingPause, act: turnToClosingCross },
  { at: ({ close }) => close, act: closeMarket },
  { at: ({ end }) => end, act: endDay },
];

/** An amendment may put the moments in another order, or two of them together. */
export function nextScheduled({ time, day, rulebook }: Market): MarketTime {
  return Math.min(...SCHEDULE.map(({ at }) => at(day.hours, rulebook)).filter((moment) => moment > time));
}

export function runSchedule(market: Market): void {
  for (const { at, act } of SCHEDULE) if (at(market.day.hours, market.rulebook) === market.time) act(market);
}
