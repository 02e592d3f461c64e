// The LULD Plan, Section V and Appendix A.
import { DOLLAR, MAX_PRICE, NICKEL, PENNY, scale, type Price } from '../../market/price.ts';
import type { Security } from '../../market/security.ts';
import type { BandClass } from '../../rulebook/types.ts';
import { UNLIMITED } from '../book/sided.ts';
import { refreshAway } from '../state/away.ts';
import type { Bands, LuldState } from '../state/bands.ts';
import type { Market } from '../state/market.ts';

/** 100% in basis points. */
export const ALL_POINTS = 10_000;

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

/** A leveraged product's ratio in hundredths, which keeps the sums whole. */
export function leverageOf({ leverage = 1 }: Security): number {
  return Math.round(Math.abs(leverage) * 100);
}

/** How far each band is from the Reference Price, before any doubling. */
export function bandWidth({ rulebook, security }: Market): { basisPoints: number; atMost: Price } {
  const { percent, atMost } = rulebook.bands[classOf(security)];
  const leverage = security.tier === 2 ? leverageOf(security) : 100;
  return { basisPoints: percent * leverage, atMost: (atMost * leverage) / 100 };
}

function timesWider(market: Market): number {
  const { rulebook, security, luld } = market;
  if (luld.tripledUntil !== undefined) return rulebook.tripledBands.times;
  const { doubledNearOpen, doubledNearClose } = rulebook.bands[classOf(security)];
  return (doubledNearOpen && isNearOpen(market)) || (doubledNearClose && isNearClose(market)) ? 2 : 1;
}

export function bandsAround(market: Market, reference: Price): Bands {
  const width = bandWidth(market);
  const times = timesWider(market);
  const points = times * width.basisPoints;
  const widest = times * width.atMost;
  const byAmount = reference * points > widest * ALL_POINTS;

  const band = (sign: 1 | -1): Price => {
    const [base, share] = byAmount
      ? [reference + sign * widest, ALL_POINTS]
      : [reference, ALL_POINTS + sign * points];
    if (market.pilot.testGroup) return scale(base, share, ALL_POINTS, sign === 1 ? 'up' : 'down', NICKEL);
    const nearest = scale(base, share, ALL_POINTS, 'nearest', PENNY);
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
