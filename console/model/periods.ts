import { CROSS_NAMES } from '../../shared/scenario/words.ts';
import { closingCrossOf, type Conditions } from './conditions.ts';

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
  collars: Conditions['collars'];
}

const SHORT_CLOSES = { 'luld-close': 'LULD close', 'hybrid-close': 'Hybrid close' };

export function haltOf({ cause, breaker }: Conditions): PeriodName {
  if (cause === 'ipo') return { kind: 'halt', name: 'IPO, not yet quoting', short: 'IPO' };
  if (cause !== 'circuit-breaker') return { kind: 'halt', name: 'Halt', short: 'Halt' };
  if (!breaker) return { kind: 'halt', name: 'Circuit breaker', short: 'Breaker' };
  return { kind: 'halt', name: `Circuit breaker, Level ${breaker.level}`, short: `Level ${breaker.level}` };
}

/** A pause, a halt and a circuit breaker share one reopening, and so its periods' names. */
export function periodOf(market: Conditions): PeriodName | null {
  const { state, collars } = market;
  const closing = closingCrossOf(market);
  if (closing)
    return { kind: 'auction', name: `Awaiting the ${CROSS_NAMES[closing]}`, short: SHORT_CLOSES[closing] };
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
  if (state?.reason === 'pre-launch')
    return { kind: 'auction', name: 'Pre-Launch Period', short: 'Pre-Launch' };
  switch (state?.state) {
    case 'limit':
      return { kind: 'limit', name: 'Limit State', short: 'Limit State' };
    case 'straddle':
      return { kind: 'straddle', name: 'Straddle State', short: 'Straddle' };
    case 'paused':
      return { kind: 'halt', name: 'Trading Pause', short: 'Pause' };
    case 'halted':
      return haltOf(market);
    case 'quoting':
      return { kind: 'auction', name: 'Display Only Period', short: 'Display Only' };
    default:
      return null;
  }
}
