// The LULD Plan, Section V and Appendix A.
import { DOLLAR, MAX_PRICE, NICKEL, PENNY, percentOf, type Price } from '../../market/price.ts';
import type { Security } from '../../market/security.ts';
import type { BandClass } from '../../rulebook/types.ts';
import { UNLIMITED } from '../book/sided.ts';
import { refreshAway } from '../state/away.ts';
import type { Bands, LuldState } from '../state/bands.ts';
import type { Market } from '../state/market.ts';

export function isNearOpen({ time, day, rulebook }: Market): boolean {
  return time < day.hours.open + rulebook.near.open;
}

export function isNearClose({ time, day, rulebook }: Market): boolean {
  return time >= day.hours.close - rulebook.near.close;
}

/** The previous close fixes the price class for the day. */
function classOf({ previousClose, tier }: Security): BandClass {
  if (previousClose < 75 * PENNY) return 'underSeventyFiveCents';
  if (previousClose <= 3 * DOLLAR) return 'upToThreeDollars';
  return tier === 1 ? 'tier1' : 'tier2';
}

export function bandsAround(market: Market, reference: Price): Bands {
  const width = market.rulebook.bands[classOf(market.security)];
  const doubled =
    (width.doubledNearOpen && isNearOpen(market)) || (width.doubledNearClose && isNearClose(market));
  const times = doubled ? 2 : 1;
  const percent = times * width.percent;
  const widest = times * width.atMost;
  const byAmount = reference * percent > widest * 100;

  const band = (sign: 1 | -1): Price => {
    const [base, share] = byAmount ? [reference + sign * widest, 100] : [reference, 100 + sign * percent];
    if (market.pilot.testGroup) return percentOf(base, share, sign === 1 ? 'up' : 'down', NICKEL);
    const nearest = percentOf(base, share, 'nearest', PENNY);
    // Around a cent, the nearest penny may lie on the wrong side of the Reference Price.
    return sign * (nearest - reference) > 0 ? nearest : nearest + sign * PENNY;
  };
  return { reference, lower: Math.max(0, band(-1)), upper: band(1) };
}

export function setLuld(market: Market, luld: LuldState): void {
  const { bands } = luld;
  const { grid } = market.pilot;
  market.luld = luld;
  market.buy.band = bands === null ? UNLIMITED : grid.floor(Math.min(bands.upper, MAX_PRICE));
  market.sell.band = bands === null || bands.lower === 0 ? UNLIMITED : grid.floor(-bands.lower);
  refreshAway(market);
}
