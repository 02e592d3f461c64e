import { START_OF_DAY } from '../../market/calendar.ts';
import type { NextDayCommand } from '../../market/commands.ts';
import { DOLLAR } from '../../market/price.ts';
import type { MarketTime } from '../../market/time.ts';
import { carryCircuitBreaker } from '../auction/circuit-breaker.ts';
import { suspendAuction } from '../auction/regulatory-halt.ts';
import { ABSENT } from '../book/sided.ts';
import { admitInTurn } from '../orders/admission.ts';
import { carryShortSaleTest } from '../sales/short-sales.ts';
import { publishQuote } from '../state/away.ts';
import { newDay, type Day } from '../state/day.ts';
import type { Market } from '../state/market.ts';
import { cancel, hold } from '../state/shares.ts';
import { setSession, setState } from '../state/status.ts';
import { adjustedClose, applyCorporateAction } from './corporate-actions.ts';

export function endDay(market: Market): void {
  setSession(market, 'closed');
  for (const order of market.openOrders()) {
    const { expires } = order;
    if (expires === null || expires.date === market.day.date) cancel(market, order, 'expired');
    else hold(market, order, 'next-day', 'overnight');
  }
  for (const { venue } of [...market.quotes]) publishQuote(market, { venue, buy: null, sell: null });
  suspendAuction(market);
}

/** With `reopens`, the halt has a Halt Cross that long before the open. */
function carryHalt(market: Market, yesterday: Day, reopens: MarketTime | null): void {
  const { halt, day, rulebook } = market;
  if (halt === null) return;
  if (halt.cause === 'circuit-breaker') return carryCircuitBreaker(market, yesterday.circuitBreaker?.level);
  setState(market, 'halted', 'halt-carried-over', { note: halt.note ?? undefined });
  if (reopens !== null) halt.ends = day.hours.open - reopens - rulebook.displayOnlyPeriod.halt;
}

export function startNextDay(market: Market, command: NextDayCommand, reopens: MarketTime | null): void {
  const { day, tape, halt } = market;
  const { ipo, ...security } = market.security;
  const { date } = command;
  // The last sale on another venue stands for the close of a listing market that is not this one.
  const elsewhere = security.listing === 'other' ? tape.lastPrintInMarketHours?.price : undefined;
  // An IPO that was launched after the close has no official one.
  const launchedLate = day.unlaunchedAtClose ? tape.here.price : null;
  const close = elsewhere ?? launchedLate ?? day.officialClose ?? security.previousClose;
  const stillIpo = ipo && halt?.cause === 'ipo';
  const leavesPilot = market.pilot.testGroup && close < DOLLAR && !stillIpo;
  const group = leavesPilot ? 'control' : security.group;

  market.security = { ...security, group, previousClose: adjustedClose(close, command) };
  if (stillIpo) market.security.ipo = ipo;
  market.day = { ...newDay(date), state: day.state, shortSaleTest: day.shortSaleTest };
  if (halt !== null && halt.bid !== ABSENT) halt.bid = adjustedClose(halt.bid, command);
  market.takeUpRules();
  tape.startDay();
  market.out.date = date;
  market.setTime(START_OF_DAY);

  setSession(market, 'pre-market');
  if (leavesPilot) market.out.emit({ type: 'pilotGroup', group, reason: 'closed-under-a-dollar' });
  carryShortSaleTest(market, day.date);
  carryHalt(market, day, reopens);
  for (const order of market.heldOrders('next-day')) {
    const ends = order.expires ?? { date, time: 0 };
    if (ends.date < date || (ends.date === date && ends.time <= market.time))
      cancel(market, order, 'expired');
    else applyCorporateAction(market, order, command);
    order.updates = 0;
    if (order.open > 0) market.expiries.schedule(order, date);
  }
  admitInTurn(market, market.heldOrders('next-day'));
}
