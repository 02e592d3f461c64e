import fc from 'fast-check';
import {
  formatOptionalPrice,
  formatPrice,
  MAX_PRICE,
  parsePrice,
  percentOf,
  priceOf,
  scale,
} from '../../shared/market/price.ts';

describe('reading a price', () => {
  test.each([
    ['16.90', 169000],
    [16.9, 169000],
    // Each of these is just under its value in binary, so multiplying and truncating loses a unit.
    [10.03, 100300],
    [1.005, 10050],
    [0.0003, 3],
    ['10.075', 100750],
    ['10.500000', 105000],
    [' 10 ', 100000],
    ['.5', 5000],
    ['10.', 100000],
    ['1e-4', 1],
    ['-0.02', -200],
    ['-0', 0],
    ['199999.99', MAX_PRICE],
  ])('%p is %p ten-thousandths of a dollar', (written, units) => {
    expect(parsePrice(written)).toBe(units);
  });

  test.each([
    '',
    '.',
    'ten',
    '1,000',
    '0x10',
    '10.00001',
    '10.00000000000000000000001',
    '1e99',
    NaN,
    Infinity,
    0.1 + 0.2,
  ])('%p is no price', (written) => {
    expect(parsePrice(written)).toBeNull();
    expect(() => priceOf(written)).toThrow(/Not a price/);
  });
});

describe('writing a price', () => {
  test.each([
    [100000, '10.00'],
    [101000, '10.10'],
    [100750, '10.075'],
    [1, '0.0001'],
    [0, '0.00'],
    [MAX_PRICE, '199999.99'],
  ])('%p is %p', (units, text) => {
    expect(formatPrice(units)).toBe(text);
    expect(formatOptionalPrice(units)).toBe(text);
  });

  test('no price is null', () => {
    expect(formatOptionalPrice(null)).toBeNull();
  });

  test('any price reads back as itself, whatever was written before it', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: MAX_PRICE }),
        (price) => parsePrice(formatPrice(price)) === price,
      ),
      { seed: 1, numRuns: 10_000 },
    );
  });
});

describe('percentages', () => {
  test.each([
    ['10.17', 92, 'up', '0.01', '9.36'],
    ['9.57', 92, 'up', '0.01', '8.81'],
    ['10.00', 92, 'up', '0.01', '9.20'],
    ['10.05', 72, 'up', '0.05', '7.25'],
    ['10.15', 128, 'down', '0.05', '12.95'],
    ['10.48', 5, 'nearest', '0.01', '0.52'],
    ['10.50', 5, 'nearest', '0.01', '0.53'],
    ['9.50', 5, 'nearest', '0.01', '0.48'],
    ['10.00', 9.5, 'down', '0.0001', '0.95'],
  ])('%s x %p%%, rounded %s to %s, is %s', (price, percent, rounding, increment, wanted) => {
    expect(formatPrice(percentOf(priceOf(price), percent, rounding, priceOf(increment)))).toBe(wanted);
  });

  test('a ratio is rounded once, as whole-number arithmetic does it', () => {
    const part = fc.integer({ min: 1, max: 1000 });
    const price = fc.integer({ min: 1, max: MAX_PRICE });
    fc.assert(
      fc.property(price, part, part, fc.constantFrom(1, 100, 500), (price, times, over, increment) => {
        const top = BigInt(price) * BigInt(times);
        const bottom = BigInt(over * increment);
        expect(scale(price, times, over, 'down', increment)).toBe(Number(top / bottom) * increment);
        expect(scale(price, times, over, 'up', increment)).toBe(
          Number((top + bottom - 1n) / bottom) * increment,
        );
        expect(scale(price, times, over, 'nearest', increment)).toBe(
          Number((2n * top + bottom) / (2n * bottom)) * increment,
        );
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});
