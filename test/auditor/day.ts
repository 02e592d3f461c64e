import type { NextDayCommand } from '../../shared/market/commands.ts';
import type { EventOf, Session } from '../../shared/market/events.ts';
import { isForClose, isForOpen, nameOf, type Order } from './book.ts';
import { forecastAhead } from './forecast.ts';
import type { AuditedMarket } from './market.ts';
import { hasExpired, outlivesClose } from './placing.ts';
import { DOLLAR, dollars, units } from './units.ts';

/** Rule 4761(b): a dividend counts rounded up to a cent, and not at all under one. */
function inCents(dividend = '0'): number {
  const cents = Math.round(Number(dividend) * 1e8) / 1e6;
  return cents < 1 ? 0 : Math.ceil(cents) * 100;
}

/** Judges sessions, expiry and what starts the short sale price test. */
export class Day {
  private lowestSale = Infinity;
  private owesCross = false;
  private skippedWeekday = false;
  private corporateAction: NextDayCommand | undefined;

  /** It is an IPO's first day. */
  private firstDay: boolean;

  constructor(private readonly market: AuditedMarket) {
    this.firstDay = market.security.ipo === true;
  }

  /** `close` is the last day's, and `command` ended that day. */
  begin(date: string, close: number, command: NextDayCommand | undefined): void {
    const { market } = this;
    const { security } = market;
    if (command?.date !== date) market.report('time', `${date} begins, though no command said so`);
    if (close < DOLLAR && !security.ipo) security.group = 'control';
    close -= inCents(command?.dividend);
    if (command?.split) close *= command.split.oldShares / command.split.newShares;
    this.corporateAction = command;
    const [from, to] = [new Date(market.date), new Date(date)];
    this.skippedWeekday = (to.getTime() - from.getTime()) / 86_400_000 > (from.getUTCDay() === 5 ? 3 : 1);
    market.slack = (command?.dividend || command?.split) && !(close > 0 && close % 100 === 0) ? 100 : 0;
    security.previousClose = Math.max(1, close);
    [this.lowestSale, this.firstDay] = [Infinity, security.ipo === true];
    market.begin(date);
    Object.assign(market, { day: market.day + 1, bands: null, tripled: null });
  }

  /** Rule 4761(b): never to a more aggressive price than the action warrants, and within a tick of it. */
  adjust(order: Order, event: EventOf<'adjusted'>): void {
    const { market } = this;
    const { dividend, split = { newShares: 1, oldShares: 1 } } = this.corporateAction ?? {};
    const { terms, sign } = order;
    const price = units(event.price);
    const paid = sign > 0 ? inCents(dividend) : 0;
    const exact = (((terms.price ?? NaN) - paid) * split.oldShares) / split.newShares;

    const behind = sign * (exact - price);
    const open = Math.floor((order.open * split.newShares) / split.oldShares);
    if (order.port.corporateActions !== 'adjust' || event.open !== open) {
      market.report('shares', `${nameOf(order)} is wrongly adjusted to ${event.open} shares`);
    }
    if (!(behind >= 0 && behind < market.tickAt(price) && market.onTick(price))) {
      market.report('limit', `${nameOf(order)} is wrongly adjusted to ${event.price}`);
    }
    const discretion = terms.discretion && terms.discretion + price - (terms.price ?? 0);
    Object.assign(order, { open: event.open, heldAt: price, terms: { ...terms, price, discretion } });
  }

  session({ session }: EventOf<'session'>): void {
    const { market } = this;
    const { start, open, close, end } = market.hours;
    const due = { 'pre-market': start, market: open, 'post-market': close, closed: end }[session];
    if (market.time !== due) market.report('session', `${session} begins at the wrong time`);
    market.session = session;
    if (session !== 'market') market.bands = null;
    if (session === 'post-market') this.unpeg();
    if (session !== 'closed') return;
    market.away.clear();
    market.lastBid = null;
  }

  /** Rule 4703(d): a midpoint order that was priced only once loses its peg at the close. */
  private unpeg(): void {
    for (const order of this.market.orders.values()) {
      const [place] = order.places;
      if (place && outlivesClose(this.market, order))
        order.terms = { ...order.terms, peg: undefined, price: place.ranked };
    }
  }

  sale(price: number): void {
    if (!this.firstDay) this.lowestSale = Math.min(this.lowestSale, price);
  }

  /** The clock has moved, and nothing has yet happened at the new time. */
  reach(): void {
    const { market } = this;
    const kind = market.stopped ? undefined : market.crossDue;
    const book = kind && forecastAhead(market, kind);
    this.owesCross = Boolean(book?.sure && book.outcome && book.shares.some(({ place }) => !place));
  }

  cross({ kind, price }: EventOf<'cross'>): void {
    this.owesCross = false;
    if (kind.endsWith('close') || this.market.session === 'market') this.sale(units(price));
  }

  shortSaleTest({ status }: EventOf<'shortSaleTest'>): void {
    const { market } = this;
    if (status === 'triggered' && this.firstDay)
      market.report('short-sale', 'an IPO has no close to fall from');
    if (status === 'triggered' && this.lowestSale * 10 > (market.security.previousClose + market.slack) * 9) {
      market.report('short-sale', 'the price test starts with no fall of 10%');
    }
    if (status === 'triggered') market.shortTestUntil = market.day + 1;
    else if (status === 'lifted' && this.skippedWeekday) market.shortTestUntil = -1;
    else if (market.shortTest !== (status === 'carried-over')) {
      market.report('short-sale', `the price test is wrongly ${status}`);
    }
  }

  /** Judges the market at rest. */
  check(): void {
    const { market } = this;
    const { time, hours, security } = market;
    if (this.owesCross) market.report('cross', 'the bell passed without its cross');
    this.owesCross = false;
    if (
      this.lowestSale * 10 <= (security.previousClose - market.slack) * 9 &&
      market.shortTestUntil <= market.day
    ) {
      market.report('short-sale', `a sale at ${dollars(this.lowestSale)} did not start the price test`);
      market.shortTestUntil = market.day + 1;
    }
    const session: Session =
      time < hours.open
        ? 'pre-market'
        : time < hours.close
          ? 'market'
          : time < hours.end
            ? 'post-market'
            : 'closed';
    if (market.session !== session && time >= hours.start)
      market.report('session', `it should be ${session}`);
  }

  /** No order outlives its time in force or its cross. */
  checkExpiry(): void {
    const { market } = this;
    const { time, hours } = market;
    for (const order of market.orders.values()) {
      // Orders wait for a LULD Closing Cross that is delayed past the close.
      const waiting = market.auction?.closing || order.held === 'extended-close';
      const { peg, type, tif } = order.terms;
      const halted = tif === 'ioc' && market.era.iocEndsAtClose && order.enteredAt < hours.close;
      const endsAtClose = isForClose(order) || peg || type.includes('peg') || halted;
      const crossIsOver = isForOpen(order) ? time >= hours.open : endsAtClose && time >= hours.close;
      if (order.terms.tif === 'gtc' && order.enteredOn.slice(5) === market.date.slice(5)) continue;
      if (waiting || !(crossIsOver || hasExpired(market, order))) continue;
      return market.report('time-in-force', `${nameOf(order)} is open past its time`);
    }
  }
}
