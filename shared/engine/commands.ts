import type { BandsCommand, Command, NextDayCommand, PrintCommand } from '../market/commands.ts';
import { formatPrice, MAX_PRICE } from '../market/price.ts';
import type { RejectReason } from '../market/reasons/index.ts';
import { tripCircuitBreaker } from './auction/circuit-breaker.ts';
import { resumeTrading } from './auction/halt.ts';
import { launch } from './auction/ipo.ts';
import { cannotReopen, startPause } from './auction/pause.ts';
import { endHalt, startHalt } from './auction/regulatory-halt.ts';
import { review } from './day/review.ts';
import { scriptBands } from './luld/reference.ts';
import { cancelOrder, enterOrder, recordRefusal, replaceOrder } from './orders/requests.ts';
import { recordSale } from './sales/sales.ts';
import { setQuote } from './state/away.ts';
import type { Market } from './state/market.ts';
import { reject } from './state/reject.ts';

function print(market: Market, { price, qty }: PrintCommand): RejectReason | null {
  if (price <= 0 || price > MAX_PRICE) return 'bad-price';
  if (qty < 1) return 'bad-size';
  market.out.emit({ type: 'print', price: formatPrice(price), qty });
  recordSale(market, price, qty);
  return null;
}

function receiveBands(market: Market, { lower, upper }: BandsCommand): RejectReason | null {
  const { halt } = market;
  if (lower < 0 || lower >= upper || lower > MAX_PRICE) return 'bad-price';
  if (market.day.session !== 'market') return 'bands-outside-hours';
  if (halt === null) scriptBands(market, lower, upper);
  else if (halt.cause !== 'pause' || halt.phase !== 'waiting') return 'bands-before-reopening';
  else resumeTrading(market, 'bands-arrived', () => scriptBands(market, lower, upper));
  return null;
}

function dispatch(market: Market, command: Exclude<Command, NextDayCommand>): RejectReason | null {
  switch (command.action) {
    case 'order':
      return enterOrder(market, command);
    case 'cancel':
      return cancelOrder(market, command);
    case 'replace':
      return replaceOrder(market, command);
    case 'refused':
      return recordRefusal(market, command);
    case 'quote':
      return market.day.session === 'closed' ? 'closed' : setQuote(market, command);
    case 'print':
      return market.day.session === 'closed' ? 'closed' : print(market, command);
    case 'bands':
      return receiveBands(market, command);
    case 'pause':
      return startPause(market, command.direction, 'pause-declared');
    case 'halt':
      return startHalt(market, command.reason);
    case 'resume':
      return endHalt(market);
    case 'circuitBreaker':
      return tripCircuitBreaker(market, command.level);
    case 'launch':
      return launch(market, command);
    case 'cannotReopen':
      return cannotReopen(market);
    case 'review':
      return review(market, command.match);
    case 'advance':
      return null;
  }
}

/** Carries out a command at the present time, or rejects it. */
export function perform(market: Market, command: Exclude<Command, NextDayCommand>): void {
  const refusal = dispatch(market, command);
  if (refusal !== null) reject(market, command, refusal);
}
