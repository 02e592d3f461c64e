import { runScenario } from '../../shared/index.ts';
import { commandsOf, faultIn, withSteps } from './support.ts';

const order = (terms) => `order: { id: a, side: buy, qty: 100, ${terms} }`;
const replace = (terms) => `replace: { id: a, ${terms} }`;

test.each([
  [order('type: limit, price: 20'), order('price: 20')],
  [order('type: LIMIT, price: 20'), order('price: 20')],
  [order('type: market'), order('')],
  [order('type: market, price: null'), order('')],
  [replace('type: limit, price: 21'), replace('price: 21')],
  [replace('type: limit, qty: 50'), replace('qty: 50')],
  [replace('type: market'), replace('price: null')],
])('%s is %s', (plain, usual) => {
  expect(commandsOf(plain)).toStrictEqual(commandsOf(usual));
});

test('a market order takes a limit order at its price', () => {
  const steps = [order('type: limit, price: 20'), 'order: { id: b, side: sell, qty: 100, type: market }'];
  const trades = runScenario(withSteps(steps)).events.filter(({ type }) => type === 'trade');
  expect(trades).toMatchObject([{ buy: 'a', sell: 'b', qty: 100, price: '20.00' }]);
});

test.each([
  [order('type: limit'), 'order.type: a limit order needs a "price"'],
  [order('type: limit, price: null'), 'order.type: a limit order needs a "price"'],
  [order('type: market, price: 20'), 'order.price: a market order has no price'],
  [order('type: market, price: 0'), 'order.price: a market order has no price'],
  [replace('type: limit, price: null'), 'replace.type: a limit order needs a "price"'],
  [replace('type: market, price: 20'), 'replace.price: a market order has no price'],
])('%s is refused', (step, cause) => {
  expect(faultIn(withSteps([step]))).toContain(`step 1, ${cause}`);
});
