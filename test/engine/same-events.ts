import type { MarketEvent } from '../../shared/market/events.ts';
import type { Fault } from '../auditor/play.ts';

/** The first event whose JSON differs. */
export function difference(wanted: MarketEvent[], got: MarketEvent[]): Fault | undefined {
  for (let index = 0; index < Math.max(wanted.length, got.length); index++) {
    const [a, b] = [JSON.stringify(wanted[index]), JSON.stringify(got[index])];
    if (a !== b) return { kind: 'difference', message: `\nwanted ${a}\n   got ${b}` };
  }
}
