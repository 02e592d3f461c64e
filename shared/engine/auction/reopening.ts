// The Display Only Periods that end a pause, a regulatory halt and a circuit breaker alike: Rule 4120(c)(7) and (10),
// and Rule 4121(d).
import type { Side } from '../../market/commands.ts';
import type { MarketReason } from '../../market/reasons/index.ts';
import { formatTime, type MarketTime } from '../../market/time.ts';
import type { CollarScheme } from '../../rulebook/types.ts';
import { lastExecutionNearOrAfterOpen } from '../sales/sales.ts';
import type { Bands } from '../state/bands.ts';
import type { Halt } from '../state/halt.ts';
import type { Market } from '../state/market.ts';
import { setState } from '../state/status.ts';
import { BOTH_SIDES, widened } from './collars.ts';
import { release } from './halt-cross.ts';
import { closingTime, mayEndAtClose, publishCollars, turnToClosingCross } from './halted-close.ts';
import { indicate, isUnsettled, priceShown, type Indication } from './indicator.ts';

const PAUSE_EXTENSIONS = {
  buy: { price: 'above-collar', market: 'market-buys' },
  sell: { price: 'below-collar', market: 'market-sells' },
} as const;

/** `halt.extension` still counts the period that has just ended. */
function extensionReason({ cause, extension }: Halt, pressure: Side, why: 'price' | 'market'): MarketReason {
  const period = extension === 0 ? 'extended' : 'further';
  if (cause === 'pause') return `${period}-${PAUSE_EXTENSIONS[pressure][why]}`;
  return cause === 'halt' ? `halt-${period}-${why}` : `circuit-breaker-${period}-${why}`;
}

function releaseReason({ cause }: Halt, when: 'initial' | 'extended' | 'first-moment'): MarketReason {
  if (cause === 'pause') return `released-${when}`;
  const kind = cause === 'halt' ? cause : 'circuit-breaker';
  return when === 'initial' ? `${kind}-released` : `${kind}-released-${when}`;
}

/** A period that would run into the last ten minutes ends as they begin, if the auction then turns to the close. */
function periodEnd(market: Market, halt: Halt, length: MarketTime): MarketTime {
  const turn = closingTime(market);
  return mayEndAtClose(market, halt) && market.time < turn
    ? Math.min(market.time + length, turn)
    : market.time + length;
}

/** Starts an auction's first period, and gives its end. Its `collars` are set already, if it has any. */
export function startAuction(market: Market, halt: Halt): MarketTime {
  market.auctions++;
  halt.phase = 'display-only';
  halt.since = market.time;
  return (halt.ends = periodEnd(market, halt, market.rulebook.displayOnlyPeriod[halt.cause]));
}

function firstCollars(market: Market, { cause }: Halt, scheme: CollarScheme): Bands {
  const lastSale = cause === 'halt' ? market.tape.here.price : lastExecutionNearOrAfterOpen(market);
  const reference = lastSale ?? market.security.previousClose;
  return widened(market, scheme, { reference, lower: reference, upper: reference }, BOTH_SIDES, 0);
}

/** A halted stock starts quoting. */
export function startQuoting(market: Market, halt: Halt): void {
  const { cause } = halt;
  const scheme = market.rulebook.collars[cause];
  halt.collars = scheme && firstCollars(market, halt, scheme);
  const until = formatTime(startAuction(market, halt));
  const collarsReason = cause === 'halt' ? 'halt-collars' : 'circuit-breaker-collars';
  if (turnToClosingCross(market, undefined, () => publishCollars(market, halt, collarsReason))) return;
  const ownPeriod = cause === 'ipo' || (cause === 'circuit-breaker' && scheme !== null);
  setState(market, 'quoting', ownPeriod ? `${cause}-display-only` : 'halt-display-only', { until });
  if (scheme !== null) publishCollars(market, halt, collarsReason);
}

/** An order imbalance: a market order would go unfilled, or the price is outside the collars. */
function pressureOn({ lower, upper }: Bands, indication: Indication): Side | null {
  const price = priceShown(indication);
  if (price === null) return indication.unfilledMarket;
  return price > upper ? 'buy' : price < lower ? 'sell' : null;
}

function endPeriodWithCollars(market: Market, halt: Halt, collars: Bands, indication: Indication): void {
  const pressure = pressureOn(collars, indication);
  if (pressure === null)
    return release(
      market,
      halt,
      indication,
      releaseReason(halt, halt.extension === 0 ? 'initial' : 'extended'),
    );
  const reason = extensionReason(halt, pressure, indication.unfilledMarket === null ? 'price' : 'market');
  const { collars: schemes, displayOnlyPeriod } = market.rulebook;
  const scheme = schemes[halt.cause] as CollarScheme;
  const sides = scheme.widens === 'both-sides' ? BOTH_SIDES : [pressure];
  halt.collars = widened(market, scheme, collars, sides, ++halt.extension);
  halt.pressure = pressure;
  halt.ends = periodEnd(market, halt, displayOnlyPeriod.extended);
  publishCollars(market, halt, reason);
}

export function endDisplayOnlyPeriod(market: Market, halt: Halt): void {
  const indication = indicate(market, halt);
  if (halt.collars !== null) return endPeriodWithCollars(market, halt, halt.collars, indication);
  if (!isUnsettled(market, halt, indication)) return release(market, halt, indication, 'halt-released');
  halt.extension++;
  halt.ends = market.time + market.rulebook.unsettledPrice.delay;
  setState(market, 'quoting', 'halt-extended', { until: formatTime(halt.ends) });
}

/** Once the Extended Display Only Period has failed, any moment will do. */
export function retest(market: Market, halt: Halt): void {
  if (halt.phase !== 'display-only' || halt.collars === null || halt.extension < 2) return;
  const indication = indicate(market, halt);
  if (pressureOn(halt.collars, indication) === null)
    release(market, halt, indication, releaseReason(halt, 'first-moment'));
}
