import { isForClose, isForOpen, isMidpoint, isNative, nameOf, type Order, type Place } from './book.ts';
import type { AuditedMarket } from './market.ts';
import { DOLLAR, dollars, LOT, MINUTE, NICKEL, other, type Sign } from './units.ts';

const neverShown = (order: Order) =>
  isMidpoint(order) || order.terms.type === 'non-displayed' || order.terms.type === 'supplemental';

/** Rule 610(d). An ISO has taken the quotes that it locks, and footnote 34 of Release 34-78837 lets a lock be joined. */
function checkLock(market: AuditedMarket, { order, displayed }: Place, arriving: boolean): void {
  if (displayed === null || !market.protecting || market.stopped || (arriving && order.terms.iso)) return;
  const away = market.awayBest(other(order.sign));
  if (away === null || order.sign * (displayed - away) < 0) return;
  if (displayed === away && market.side(order.sign).shownAt(displayed) >= LOT) return;
  const message = `${nameOf(order)} shows ${dollars(displayed)} against another venue's ${dollars(away)}`;
  market.report('locking-display', message);
}

/** Judges a place just before it goes on the book. `wasShown` is the price that these shares showed until now. */
export function checkPlace(
  market: AuditedMarket,
  place: Place,
  arriving: boolean,
  wasShown: number | null,
): void {
  const { order, ranked, displayed } = place;
  const { terms, sign } = order;
  const rests = () => `${nameOf(order)} ranks at ${dollars(ranked)} and shows ${dollars(displayed)}`;
  if (displayed !== null && !market.onTick(displayed)) market.report('off-tick', rests());
  // Only a midpoint is ranked between ticks.
  const mayBeMidpoint = isMidpoint(order) || market.security.group === 'G3';
  const halfTick = market.inTestGroup ? NICKEL / 2 : 1;
  if (!market.onTick(ranked) && !(mayBeMidpoint && ranked > 0 && ranked % halfTick === 0)) {
    market.report('off-tick', rests());
  }
  if (terms.price !== null && sign * (ranked - terms.price) > 0) {
    market.report('limit', `${rests()}, past its limit`);
  }
  if (displayed !== null && (neverShown(order) || terms.minQty || sign * (displayed - ranked) > 0)) {
    market.report('placement', `${rests()}, which it may not`);
  }
  if (isForOpen(order) || isForClose(order))
    market.report('placement', `${rests()}, but is only for a cross`);
  const band = market.band(sign);
  if (band !== null && sign * (ranked - band) > 0) market.report('band', `${rests()}, past the Price Band`);
  if (displayed !== wasShown) checkLock(market, place, arriving);
  if (terms.side === 'short' && market.shortTest && displayed !== null && !place.shownAboveBid) {
    market.report('short-sale', `${rests()}, a short sale at or below the bid`);
  }
}

/** With the market at rest, nothing is ranked past a band, and no hidden order through a protected quote. */
export function checkTopOfBook(market: AuditedMarket, sign: Sign): void {
  const [band, away] = [market.band(sign), market.awayBest(other(sign))];
  if (market.stopped || !market.protecting) return;
  for (const { order, ranked, displayed } of market.side(sign).places) {
    if (band !== null && sign * (ranked - band) > 0) {
      return market.report('band', `${nameOf(order)} still rests at ${dollars(ranked)}, past the Price Band`);
    }
    if (away === null || sign * (ranked - away) < 0) return;
    if (displayed !== null || order.terms.type === 'supplemental') continue;
    // In Test Group Three it may not even lock one: Rule 4770(d)(3).
    if (ranked !== away || market.security.group === 'G3') {
      return market.report('placement', `${nameOf(order)} still rests hidden against ${dollars(away)}`);
    }
  }
}

/** Rule 4703(d). */
export const outlivesClose = (market: AuditedMarket, order: Order) =>
  market.era.fixedMidpointStays &&
  isNative(order) &&
  order.terms.peg === 'midpoint' &&
  order.terms.type !== 'midpoint-peg-post-only';

/** Whether any rule could cancel these shares unasked. It errs toward yes. */
export function mayCancel(market: AuditedMarket, order: Order): boolean {
  const { terms, port, sign } = order;
  if (market.time === market.hours.close && !hasExpired(market, order)) {
    if (outlivesClose(market, order) && !market.stopped && market.session === 'market') return false;
    // Rule 4753(e).
    const waits = terms.tif === 'ioc' && order.held === 'halt-cross' && market.state === 'halted';
    if (waits) return market.era.iocEndsAtClose;
  }
  if (terms.tif === 'ioc' || terms.price === null || order.open > order.leave || hasExpired(market, order))
    return true;
  if (market.time <= market.hours.start && terms.tif === 'gtc') return true;
  // Rule 4752(d)(2)(F): the opening price may fail its checks.
  if (order.held === 'market-hours' && market.time === market.hours.open) return true;
  // Rule 4754(b)(6): the LULD Closing Cross is given up after an hour.
  if (market.state === 'paused' && market.time === market.hours.close + 60 * MINUTE) return true;
  // There is no Permitted Price above a bid at the top of the scale.
  const bid = market.testBid ?? 0;
  const noneAbove = bid + market.tickAt(bid) >= 200_000 * DOLLAR;
  if (terms.side === 'short' && market.shortTest && (isNative(order) || noneAbove)) return true;
  if (terms.peg || terms.minQty || !PLAIN_TYPES.includes(terms.type)) return true;
  for (const rival of [...market.orders.values(), market.lastCancelled]) {
    if (rival?.sign !== other(sign) || rival.port.firm !== port.firm) continue;
    if (rival.port.selfMatch !== 'allow' || port.selfMatch !== 'allow') return true;
  }
  // What is left is a limit order. It stands unless its price is one that the market can bar.
  const away = market.awayBest(other(sign));
  const band = market.band(sign);
  const throughBand = band !== null && sign * (terms.price - band) > 0;
  const barred = throughBand || (away !== null && sign * (terms.price - away) >= 0);
  if (order.places.length === 0) return barred || terms.type === 'post-only';
  if (order.places.some((place) => place.ranked !== terms.price)) return isNative(order) || barred;
  const shown = order.places.every((place) => place.displayed === terms.price);
  if (shown) return isNative(order) && (terms.price !== away ? barred : throughBand);
  return barred || isNative(order);
}

const PLAIN_TYPES = ['price-to-comply', 'price-to-display', 'non-displayed', 'post-only'];

/** Rule 4703(a). */
export function hasExpired(market: AuditedMarket, order: Order): boolean {
  const { time, hours, date } = market;
  const { tif } = order.terms;
  if (tif === 'gtc') return date >= `${Number(order.enteredOn.slice(0, 4)) + 1}${order.enteredOn.slice(4)}`;
  if (date !== order.enteredOn || time >= hours.end) return true;
  return tif === 'market-hours' ? time >= hours.close : typeof tif === 'number' && time >= tif;
}
