// Short ways to write a few commands by hand. Prices are in dollars.
import type { Command } from '../../shared/market/commands.ts';
import { defaultPort } from '../../shared/market/port.ts';
import { priceOf } from '../../shared/market/price.ts';
import { timeOf } from '../../shared/market/time.ts';
import type { Flow } from './flow/index.ts';

const optional = (dollars: number | null) => (dollars === null ? null : priceOf(dollars));

export const port = (protocol, choices = {}) => ({ ...defaultPort(protocol), ...choices });

const order =
  (side) =>
  (id: string, qty: number, price: number | null, terms = {}) => ({
    action: 'order',
    port: port('FIX'),
    id,
    side,
    qty,
    price: optional(price),
    type: 'price-to-comply',
    tif: 'day',
    ...terms,
  });

export const [buy, sell, short] = ['buy', 'sell', 'short'].map(order);
export const cancel = (id: string, leave = 0) => ({ action: 'cancel', port: port('FIX'), id, leave });
export const replace = (id: string, newId: string, changes: object, via = port('FIX')) => ({
  action: 'replace',
  port: via,
  id,
  newId,
  changes,
});
export const quote = (bid: number | null, ask: number | null, more = {}) => ({
  action: 'quote',
  venue: 'AWAY',
  bid: optional(bid),
  ask: optional(ask),
  bidSize: 100,
  askSize: 100,
  ...more,
});
export const print = (price: number, qty = 100) => ({ action: 'print', price: priceOf(price), qty });
export const bands = (lower: number, upper: number) => ({
  action: 'bands',
  lower: priceOf(lower),
  upper: priceOf(upper),
});
export const pause = (direction: 'up' | 'down') => ({ action: 'pause', direction });
export const halt = { action: 'halt', reason: 'T1' };
export const resume = { action: 'resume' };
export const cannotReopen = { action: 'cannotReopen' };
export const breaker = (level: number) => ({ action: 'circuitBreaker', level });
export const launch = (prices: Record<string, number> = {}) => ({
  action: 'launch',
  ...Object.fromEntries(Object.entries(prices).map(([key, dollars]) => [key, priceOf(dollars)])),
});
export const review = (match: number) => ({ action: 'review', match });
export const nextDay = (date: string, more = {}) => ({
  action: 'nextDay',
  date,
  time: timeOf('04:00'),
  ...more,
});
export const at = (time: string) => ({ action: 'advance', time: timeOf(time) });

/** A step with no time has the last one's. The first is at 10:00, in a Tier 2 stock that closed at $10. */
export function script(steps: object[], { date = '2017-11-20', previousClose = 10, ...security } = {}): Flow {
  let time = timeOf('10:00');
  const commands = steps.map((step) => ({ ...step, time: (time = step['time'] ?? time) }) as Command);
  const plain = { symbol: 'ZVZZT', tier: 2, group: 'control', listing: 'nasdaq' } as const;
  return {
    setup: { security: { ...plain, previousClose: priceOf(previousClose), ...security }, date },
    commands,
  };
}
