// What the clock alone does in a trading day.
import type { TradingHours } from '../../market/calendar.ts';
import type { MarketTime } from '../../market/time.ts';
import { ASSUMED } from '../assumptions.ts';
import { CLOSING_PAUSE } from '../auction/halt.ts';
import { turnToClosingCross } from '../auction/luld-close.ts';
import { rewiden } from '../luld/reference.ts';
import { wakeAll } from '../orders/repricing.ts';
import type { Market } from '../state/market.ts';
import { setSession } from '../state/status.ts';
import { closeMarket } from './close.ts';
import { openMarket } from './open.ts';
import { endDay } from './overnight.ts';

interface Moment {
  at: (hours: TradingHours) => MarketTime;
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
  { at: ({ open }) => open + ASSUMED.doubledBands.afterOpen, act: changeWidths },
  { at: ({ close }) => close - ASSUMED.doubledBands.beforeClose, act: changeWidths },
  { at: ({ close }) => close - CLOSING_PAUSE, act: turnToClosingCross },
  { at: ({ close }) => close, act: closeMarket },
  { at: ({ end }) => end, act: endDay },
];

export function nextScheduled({ time, day }: Market): MarketTime {
  return SCHEDULE.find(({ at }) => at(day.hours) > time)?.at(day.hours) ?? Infinity;
}

export function runSchedule(market: Market): void {
  SCHEDULE.find(({ at }) => at(market.day.hours) === market.time)?.act(market);
}
