import { runScenario } from '../../shared/scenario/library.ts';
import { describeEvent } from '../../shared/scenario/words.ts';

function details(type, ...steps) {
  const { events } = runScenario({ date: '2017-11-20', symbols: { ZVZZT: { previousClose: 10 } }, steps });
  return events.filter((event) => event.type === type).map((event) => describeEvent(event).detail);
}

test('a replaced peg that has no limit is not called a market order', () => {
  const steps = [
    { quote: { bid: 9.9, ask: 10.1 } },
    { order: { id: 'b1', side: 'buy', qty: 200, peg: 'midpoint' } },
    { replace: { id: 'b1', newId: 'b2', qty: 100 } },
  ];
  expect(details('replaced', ...steps)).toEqual(['b1 by b2: 100, no limit, priority kept']);
});

test.each([
  [{ bid: 8.9, ask: 9.1 }, 'Straddle State, bid under the band'],
  [{ bid: 10.9, ask: 11.1 }, 'Straddle State, offer over the band'],
])('a Straddle State names the side that is outside the bands', (quote, detail) => {
  expect(details('state', { quote })).toEqual([detail]);
});
