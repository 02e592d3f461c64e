import type { PilotGroup } from '../../market/security.ts';
import type { GroupRules, Rulebook } from '../../rulebook/types.ts';
import { Grid } from '../book/grid.ts';

/** What the Tick Size Pilot asks of one stock on one day: Rule 4770(c). */
export interface PilotRules extends Omit<GroupRules, 'increment'> {
  grid: Grid;
}

export function pilotRules({ groups }: Rulebook, group: PilotGroup): PilotRules {
  const { increment, ...rules } = groups[group];
  return { grid: new Grid(increment.fromADollar, increment.belowADollar), ...rules };
}
