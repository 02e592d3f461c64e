import { documentOf, textOf, play } from './library.ts';

// The numbers that the library must never lose: published (P), derived by arithmetic (D), and faults that users have
// reported in other matching engines. Each row names its scenario, and figures that its expectations must include.
const EXAMPLES = [
  ['P1', 'crosses/closing-threshold', [8.95, 12.05]],
  ['P2', 'luld/bands-by-tier', [95, 105]],
  ['P3', 'order-types/post-only-against-displayed', [10.14]],
  ['P4', 'order-types/post-only-against-hidden', [10.15]],
  ['P5', 'order-types/midpoint-post-only-locks', [1.105]],
  ['P6', 'order-types/midpoint-post-only-takes', [1.12]],
  ['P7', 'continuous/replace-counts-fills', [400]],
  ['P8', 'filing-examples/market-maker-peg-entry', [9.2]],
  ['P9', 'filing-examples/market-maker-peg-defined-limit', [9.36]],
  ['P10', 'filing-examples/market-maker-peg-too-close', [8.81]],
  ['P11', 'filing-examples/market-maker-peg-nickel', [7.25, 12.95]],
  ['P12', 'filing-examples/market-maker-peg-low-price', [1.2]],
  ['P13', 'filing-examples/midpoint-peg', [11.03]],
  ['P14', 'filing-examples/reserve-on-entry', [3050, 150]],
  ['P15', 'filing-examples/reserve-replenished', [50, 200, 2800]],
  ['P16', 'filing-examples/non-displayed-off-the-midpoint', [10.025, 10, 'cancelled']],
  ['P17', 'filing-examples/price-to-comply-crossed-on-ouch', [10.05, 10.075, 10.1, 'cancelled']],
  ['P18', 'filing-examples/non-displayed-crossed-on-ouch', [10.05, 10.1, 'cancelled']],
  ['P19', 'filing-examples/non-displayed-new-midpoint-on-ouch', [10.05, 10.075]],
  ['P20', 'filing-examples/non-displayed-locked-on-ouch', [10.05, 'cancelled']],
  ['P21', 'order-types/price-to-comply', [11, 10.99]],
  ['D1', 'reopening/cross-most-shares', [10, 400, 100]],
  ['D2', 'reopening/cross-least-imbalance', [10.02, 200]],
  ['D3', 'reopening/cross-unfilled-order', [10.1]],
  ['D4', 'reopening/cross-nearest-last-sale', [10.04, 10]],
  ['D5', 'reopening/market-order-imbalance', [200, 'extended-market-buys']],
  ['D6', 'reopening/limit-down-collars', [90.25, 85.5, 80.75, 105]],
  ['D7', 'reopening/limit-up-collars', [11.03, 11.56, 12.09, 9.5]],
  ['D8', 'reopening/collar-at-half-a-penny', [9.02]],
  ['D9', 'reopening/low-priced-collars', [1.85, 1.7, 3]],
  ['D10', 'luld/bands-doubled', [16, 24, 18, 22]],
  ['D11', 'luld/bands-under-75-cents', [0.35, 0.65, 0.03, 0.21]],
  ['D12', 'order-types/market-maker-peg-holds', [9.2]],
  ['Resizing down', 'continuous/replace-smaller', ['kept']],
  ['Resizing up', 'continuous/replace-larger', ['lost']],
  ['Partial fill and priority', 'continuous/time-priority', [40, 60]],
  ['IOC remainder', 'continuous/ioc-remainder', [50, 'ioc']],
  ['Minimum and self-match', 'attributes/minimum-quantity-and-self-match', [200, 100]],
  ['Cancel after the fill', 'continuous/cancel-after-fill', ['too-late', 'filled']],
  ['Binary fractions', 'continuous/penny-tick', [16.9]],
  ['Binary fractions on a $0.05 tick', 'pilot/nickel-increment', [10.15, 'rejected']],
  ['Auction ties', 'reopening/cross-order-of-arrival', [10.06]],
  ['Halts ignored', 'reopening/nothing-trades-in-a-pause', ['halt']],
];

const leavesOf = (value) =>
  value && typeof value === 'object' ? Object.values(value).flatMap(leavesOf) : [value];

test.each(EXAMPLES)('%s is %s', (_, name, figures) => {
  expect(leavesOf(documentOf(name).steps.map((step) => step.expect))).toEqual(
    expect.arrayContaining(figures),
  );
  play(textOf(name));
});
