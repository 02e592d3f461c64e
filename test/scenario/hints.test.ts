import { faultIn, HEAD, withSteps } from './support.ts';

const inOrder = (key) => faultIn(withSteps([`order: { id: a, side: buy, qty: 1, ${key}: 1 }`]));
const inSymbol = (key) => faultIn(HEAD.replace('20.00', `20, ${key}: 1`));

test.each([
  ['prcie', 'price'],
  ['Price', 'price'],
  ['min_qty', 'minQty'],
  ['display-range', 'displayRange'],
  ['attrib', 'attributable'],
  ['displayQty', 'display'],
  ['size', 'qty'],
  ['timeInForce', 'tif'],
  ['time_in_force', 'tif'],
  ['ClOrdID', 'id'],
])('%s in an order is taken for %s', (key, meant) => {
  expect(inOrder(key)).toContain(`unknown key "${key}"; the nearest known key is "${meant}"`);
});

test.each(['stopPrice', 'account', 'bid', 'venue', 'x'])('%s in an order is close to no key', (key) => {
  expect(inOrder(key)).toContain(`unknown key "${key}"; the known keys are id, port, tag, side, qty, price`);
});

test.each(['lotSize', 'sector', 'cusip'])('%s in a symbol gets the list of keys', (key) => {
  expect(inSymbol(key)).toContain(
    '; the known keys are previousClose, ipoPrice, tier, group, listing, leverage',
  );
});

test.each([
  ['type: fill', 'unknown value "fill"; the nearest known value is "trade"'],
  ['type: cancel_pending', 'unknown value "cancel_pending"; the nearest known value is "cancelPending"'],
  ['reason: bad-luck', 'unknown value "bad-luck"'],
])('the pattern { %s }', (pattern, ending) => {
  expect(faultIn(withSteps([`expect: { none: [{ ${pattern} }] }`])).slice(-ending.length)).toBe(ending);
});
