import type { Command, OrderTerms } from '../../../shared/market/commands.ts';
import { MINUTE, SECOND } from '../../../shared/market/time.ts';
import type { Setting } from './terms.ts';

/**
 * A closing cross that is far from the last sale, an order for the Extended Trading Close, and a filing on each of
 * the first `matches` trades.
 */
export function errantClose({ fair, hours, ports }: Setting, id: string, matches: number): Command[] {
  const { close } = hours;
  const port = ports.find(({ protocol }) => protocol === 'FIX') ?? ports[0]!;
  const order = (time: number, name: string, terms: Omit<OrderTerms, 'tif'>): Command => {
    return { action: 'order', time, port, id: name + id, tif: 'day', ...terms };
  };
  const filings = Array.from({ length: matches }, (_, index): Command => ({
    action: 'review',
    time: close + MINUTE,
    match: index + 1,
  }));
  return [
    order(close - 11 * MINUTE, 'moc', { side: 'buy', qty: 100, price: null, type: 'on-close' }),
    order(close - 11 * MINUTE, 'loc', { side: 'sell', qty: 900, price: fair.away(-3), type: 'on-close' }),
    { action: 'print', time: close - SECOND, price: fair.times(1.15), qty: 100 },
    order(close, 'etc', { side: 'buy', qty: 100, price: null, type: 'extended-trading-close' }),
    ...filings,
  ];
}
