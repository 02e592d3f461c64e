import { runScenario } from '../../shared/scenario/library.ts';

/** The sizes displayed for an order of 1,000 give or take 200, as 60 buyers use up each piece in turn. */
function displaySizes(seed) {
  const iceberg = { id: 'iceberg', side: 'sell', qty: 100_000, price: 10, display: 1000, displayRange: 200 };
  const buyers = Array.from({ length: 60 }, (_, index) => ({
    id: `b${index}`,
    side: 'buy',
    qty: 1200,
    price: 10,
  }));
  const steps = [iceberg, ...buyers].map((order) => ({ order }));
  const { events } = runScenario({
    date: '2017-11-20',
    seed,
    symbols: { ZVZZT: { previousClose: 10 } },
    steps,
  });
  return events.filter(({ piece }) => piece?.startsWith('display')).map(({ qty }) => qty);
}

test('a random display takes every round lot in its range, and no other size', () => {
  expect(new Set(displaySizes(1))).toEqual(new Set([800, 900, 1000, 1100, 1200]));
});

test('the seed decides the sizes', () => {
  expect(displaySizes(1)).toEqual(displaySizes(1));
  expect(displaySizes(2)).not.toEqual(displaySizes(1));
});
