import type { TradingDate } from '../../market/calendar.ts';
import type { PilotGroup } from '../../market/security.ts';
import { NICKEL_GRID, PENNY_GRID, type Grid } from '../book/grid.ts';

/** What the Tick Size Pilot asks of one stock on one day: Rule 4770(c). */
export interface PilotRules {
  testGroup: boolean;
  grid: Grid;
  /** Trades too must be on the grid, or at the midpoint. */
  tradingIncrement: boolean;
  tradeAt: boolean;
  /** Commentary .14: OUCH and FLITE orders are repriced again and again. */
  repricesNativeOrders: boolean;
}

/** Release 34-79616 became operative on this day. */
const COMMENTARY_14_DELETED: TradingDate = '2016-12-14';

const GROUPS = {
  control: { testGroup: false, grid: PENNY_GRID, tradingIncrement: false, tradeAt: false },
  G1: { testGroup: true, grid: NICKEL_GRID, tradingIncrement: false, tradeAt: false },
  G2: { testGroup: true, grid: NICKEL_GRID, tradingIncrement: true, tradeAt: false },
  G3: { testGroup: true, grid: NICKEL_GRID, tradingIncrement: true, tradeAt: true },
};

export function pilotRules(group: PilotGroup, date: TradingDate): PilotRules {
  const rules = GROUPS[group];
  return { ...rules, repricesNativeOrders: rules.tradeAt && date < COMMENTARY_14_DELETED };
}
