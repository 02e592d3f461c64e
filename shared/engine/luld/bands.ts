// The LULD Plan, Section V and Appendix A.
import type { TradingHours } from '../../market/calendar.ts';
import { DOLLAR, MAX_PRICE, NICKEL, PENNY, percentOf, type Price } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import { ASSUMED } from '../assumptions.ts';
import { UNLIMITED } from '../book/sided.ts';
import { refreshAway } from '../state/away.ts';
import type { Bands, LuldState } from '../state/bands.ts';
import type { Market } from '../state/market.ts';

export function isNearOpen(time: MarketTime, { open }: TradingHours): boolean {
  return time < open + ASSUMED.doubledBands.afterOpen;
}

export function isNearClose(time: MarketTime, { close }: TradingHours): boolean {
  return time >= close - ASSUMED.doubledBands.beforeClose;
}

/** Amendment 18 ended the doubling at the open, and at the close for Tier 2 stocks above $3. */
function isDoubled({ time, day, security }: Market): boolean {
  const nearClose = isNearClose(time, day.hours);
  if (day.date < ASSUMED.doubledBands.narrowedOn) return nearClose || isNearOpen(time, day.hours);
  return nearClose && (security.tier === 1 || security.previousClose <= 3 * DOLLAR);
}

/** The previous close fixes the price class for the day. */
export function bandsAround(market: Market, reference: Price): Bands {
  const { previousClose, tier } = market.security;
  const times = isDoubled(market) ? 2 : 1;
  const lowPriced = previousClose < 75 * PENNY;
  const percent = times * (lowPriced ? 75 : previousClose <= 3 * DOLLAR ? 20 : tier === 1 ? 5 : 10);
  const widest = times * 15 * PENNY;
  const byAmount = lowPriced && reference * percent > widest * 100;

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
