import type { Command, OrderTerms } from '../../../shared/market/commands.ts';
import { MINUTE, SECOND } from '../../../shared/market/time.ts';
import type { Maker } from './stops.ts';
import type { Setting } from './terms.ts';

export const isTimeForErrantClose = ({ time, hours }: Setting) =>
  time >= hours.close - 20 * MINUTE && time < hours.close - 5 * MINUTE;

/**
 * A closing cross that is far from the last sale, an order for the Extended Trading Close, and a filing on each of
 * the first `matches` trades. Each step comes with the time from which it is due.
 */
export function errantClose(setting: Setting, matches: number): [from: number, make: Maker][] {
  const { fair, hours, ports } = setting;
  const port = ports.find(({ protocol }) => protocol === 'FIX') ?? ports[0]!;
  const order = (id: string, terms: Omit<OrderTerms, 'tif'>) => (): Command => {
    return { action: 'order', time: setting.time, port, id: `${id}${setting.time}`, tif: 'day', ...terms };
  };
  const filings = Array.from({ length: matches }, (_, index): [number, Maker] => [
    hours.close,
    () => ({ action: 'review', time: setting.time, match: index + 1 }),
  ]);
  return [
    [0, order('moc', { side: 'buy', qty: 100, price: null, type: 'on-close' })],
    [0, order('loc', { side: 'sell', qty: 900, price: fair.value, type: 'on-close' })],
    [
      hours.close - 90 * SECOND,
      () => ({ action: 'print', time: setting.time, price: fair.times(1.15), qty: 100 }),
    ],
    [hours.close, order('etc', { side: 'buy', qty: 100, price: null, type: 'extended-trading-close' })],
    ...filings,
  ];
}
