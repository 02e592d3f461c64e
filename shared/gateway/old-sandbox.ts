// A sandbox of release 0.1.0 gives gateways no numbers, and refuses the terms that came with them.
import { clock, type MarketTime } from '../market/time.ts';
import type { StepDocument } from '../scenario/schema.ts';
import { parseAdvance, shortTime } from '../scenario/spellings.ts';

function oldTif(tif: string, now: MarketTime): string {
  const after = parseAdvance(tif);
  if (after === null) return tif.replace(/.* at /, '');
  return now + after < clock(20) ? shortTime(now + after) : 'day';
}

/** The nearest step that such a sandbox takes. `now` is the gateway's estimate of when it came. */
export function forOldSandbox(step: StepDocument, now: MarketTime): StepDocument {
  const action = step.order ? 'order' : 'replace';
  const terms = step[action];
  if (!terms) return step;
  const tif = terms.tif === undefined ? undefined : oldTif(terms.tif, now);
  return { symbol: step.symbol, [action]: { ...terms, tif, orReject: undefined, forHaltCross: undefined } };
}
