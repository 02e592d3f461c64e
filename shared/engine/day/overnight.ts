import { hoursOn, START_OF_DAY } from '../../market/calendar.ts';
import type { NextDayCommand } from '../../market/commands.ts';
import { DOLLAR } from '../../market/price.ts';
import { carryHalt, suspendAuction } from '../auction/regulatory-halt.ts';
import { admitInTurn } from '../orders/admission.ts';
import { carryShortSaleTest } from '../sales/short-sales.ts';
import { publishQuote } from '../state/away.ts';
import type { Market } from '../state/market.ts';
import { cancel, hold } from '../state/shares.ts';
import { setSession } from '../state/status.ts';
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

export function startNextDay(market: Market, command: NextDayCommand): void {
  const { day, security } = market;
  const { date } = command;
  const yesterday = day.date;
  const close = day.officialClose ?? security.previousClose;
  const leavesPilot = market.pilot.testGroup && close < DOLLAR;
  const group = leavesPilot ? 'control' : security.group;

  market.security = { ...security, group, previousClose: adjustedClose(close, command) };
  market.day = { ...day, date, hours: hoursOn(date), officialClose: null };
  market.takeUpRules();
  market.tape.startDay();
  market.out.date = date;
  market.setTime(START_OF_DAY);

  setSession(market, 'pre-market');
  if (leavesPilot) market.out.emit({ type: 'pilotGroup', group, reason: 'closed-under-a-dollar' });
  carryShortSaleTest(market, yesterday);
  carryHalt(market);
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
