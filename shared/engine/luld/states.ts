// The LULD Plan, Sections VI(B) and VII(A): the Limit State and the Straddle State.
import { formatTime } from '../../market/time.ts';
import { ABSENT, type Sided } from '../book/sided.ts';
import type { Bands } from '../state/bands.ts';
import type { Market } from '../state/market.ts';
import type { MarketSide } from '../state/side.ts';
import { setState } from '../state/status.ts';
import { thawBands } from './reference.ts';

/** The band that this side's orders run into. */
function bandOf({ sign }: MarketSide, { lower, upper }: Bands): Sided {
  return sign === 1 ? upper : -lower;
}

function isAtLimit(side: MarketSide, bands: Bands): boolean {
  return side.national === bandOf(side, bands) && side.national <= -side.contra.national;
}

function straddles(side: MarketSide, bands: Bands): boolean {
  return side.national !== ABSENT && side.national < -bandOf(side.contra, bands);
}

/** Brings the state into line with the NBBO. Says whether that changed the bands. */
export function followQuote(market: Market): boolean {
  const { buy, sell, day, luld } = market;
  const { bands, limit } = luld;
  if (bands === null) return false;

  const pressing = isAtLimit(buy, bands) ? buy : isAtLimit(sell, bands) ? sell : null;
  if (pressing !== null) {
    const direction = pressing === buy ? 'up' : 'down';
    const band = Math.abs(pressing.national);
    if (limit?.direction === direction && limit.band === band) return false;
    const ends = market.time + market.rulebook.limitState;
    market.luld = { ...luld, limit: { direction, band, ends } };
    setState(market, 'limit', 'limit-state', { direction, until: formatTime(ends) });
    return false;
  }

  const direction = straddles(buy, bands) ? 'down' : straddles(sell, bands) ? 'up' : null;
  if (direction === null && day.state !== 'trading') setState(market, 'trading', 'inside-bands');
  if (direction !== null && day.state !== 'straddle')
    setState(market, 'straddle', 'straddle-state', { direction });
  if (limit === null) return false;
  market.luld = { ...luld, limit: null };
  return thawBands(market);
}
