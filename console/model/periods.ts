import type { Conditions } from './conditions.ts';

export type PeriodKind = 'limit' | 'straddle' | 'auction' | 'halt';

export interface PeriodName {
  kind: PeriodKind;
  name: string;
  /** For where the name does not fit. */
  short: string;
}

/** A stretch in which the stock was not trading freely. `from` and `to` are places on the tape. */
export interface Period extends PeriodName {
  from: number;
  /** Null while it lasts. */
  to: number | null;
}

export function periodOf({ state, collars }: Conditions): PeriodName | null {
  if (collars) {
    const { extension } = collars;
    if (extension > 1)
      return {
        kind: 'auction',
        name: `Further extension ${extension - 1}`,
        short: `Further #${extension - 1}`,
      };
    const short = extension === 0 ? 'Initial' : 'Extended';
    return { kind: 'auction', name: `${short} Display Only Period`, short };
  }
  if (state?.reason === 'to-closing-cross' || state?.reason === 'closing-cross-delayed')
    return { kind: 'auction', name: 'Awaiting the LULD Closing Cross', short: 'LULD close' };
  switch (state?.state) {
    case 'limit':
      return { kind: 'limit', name: 'Limit State', short: 'Limit State' };
    case 'straddle':
      return { kind: 'straddle', name: 'Straddle State', short: 'Straddle' };
    case 'paused':
      return { kind: 'halt', name: 'Trading Pause', short: 'Pause' };
    case 'halted':
      return { kind: 'halt', name: 'Halt', short: 'Halt' };
    case 'quoting':
      return { kind: 'auction', name: 'Display Only Period', short: 'Display Only' };
    default:
      return null;
  }
}
