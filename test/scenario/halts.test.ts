// How the keys for IPOs, leveraged products and circuit breakers are read.
import { readScenario } from '../../shared/scenario/read.ts';

const scenario = (symbol: string, step = '{}') =>
  `date: 2026-09-15\nsymbols:\n  A: ${symbol}\n  B: { previousClose: 5 }\nsteps:\n  - ${step.replace('{}', 'at: "10:00"')}\n`;

test.each([
  ['3', 3],
  ['3x', 3],
  ['"-2X"', -2],
  ['+1.50', 1.5],
  ['1.250', 1.25],
])('a leverage of %s is %d', (written, leverage) => {
  const { securities } = readScenario(scenario(`{ previousClose: 10, leverage: ${written} }`));
  expect(securities[0].leverage).toBe(leverage);
});

test('leverage in Tier 1 is warned of', () => {
  const warn = jest.fn();
  readScenario(scenario('{ previousClose: 10, tier: 1, leverage: 2 }'), { warn });
  expect(warn.mock.calls).toEqual([['A is in Tier 1, where leverage does not widen the Price Bands']]);
});

test('a circuit breaker is one command for each symbol, at one time', () => {
  const { steps } = readScenario(
    scenario('{ ipoPrice: $18 }', '{ at: "11:00", circuitBreaker: { level: 2 } }'),
  );
  const command = { action: 'circuitBreaker', time: 11 * 3600e9, level: 2 };
  expect(steps.slice(0, 2)).toEqual([
    { symbol: 'A', command },
    { symbol: 'B', command },
  ]);
});

test.each([
  ['{ tier: 1 }', '{}', 'symbols.A.previousClose: missing'],
  ['{ ipoPrice: 18, previousClose: 18 }', '{}', 'symbols.A.ipoPrice: an IPO has no previous close'],
  ['{ ipoPrice: 18, listing: Other }', '{}', 'symbols.A.listing: only a Nasdaq listing has its IPO here'],
  ['{ previousClose: 1, leverage: 0.5 }', '{}', 'a ratio from 1 to 10'],
  ['{ previousClose: 1, leverage: 11 }', '{}', 'a ratio from 1 to 10'],
  ['{ previousClose: 1, leverage: 1.125 }', '{}', 'at most two decimals'],
  ['{ ipoPrice: 18 }', '{ symbol: A, launch: { above: 0.51 } }', 'from 0 to 0.50'],
  ['{ ipoPrice: 18 }', 'circuitBreaker: { level: 4 }', '1, 2 or 3'],
  [
    '{ ipoPrice: 18 }',
    '{ symbol: A, circuitBreaker: { level: 1 } }',
    'halts every symbol; leave "symbol" out',
  ],
])('%s with the step %s has one fault', (symbol, step, words) => {
  expect(() => readScenario(scenario(symbol, step))).toThrow(words);
  expect(() => readScenario(scenario(symbol, step))).toThrow(/^[^\n]*$/);
});
