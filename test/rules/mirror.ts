// Turns a scenario upside down: buys become sells, and each price is reflected in the symbol's previous close.

const PRICES = 'price bid ask lower upper reference ranked displayed discretion far near'.split(' ');
const NAMING = ['side', 'taker', 'direction', 'pause', 'reason'];

const PAIRS = [
  ...['', 'Firm', 'Ref', 'Shown', 'Open'].map((field) => [`buy${field}`, `sell${field}`]),
  ['bid', 'ask'],
  ['bidSize', 'askSize'],
  ['lower', 'upper'],
  ['up', 'down'],
  ['above', 'below'],
  ...['extended', 'further'].flatMap((period) => [
    [`${period}-above-collar`, `${period}-below-collar`],
    [`${period}-market-buys`, `${period}-market-sells`],
  ]),
];
const OPPOSITES = new Map(
  PAIRS.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]),
);
const opposite = (word) => OPPOSITES.get(word) ?? word;

const units = (dollars) => Math.round(Number(dollars) * 1e4);

/** A price as events spell it, on the other side of `centre`. */
export function reflect(price, centre) {
  return ((2 * units(centre) - units(price)) / 1e4).toFixed(4).replace(/0{1,2}$/, '');
}

/** Mirrors a step, an event or a list of them. */
export function mirror(value, centre) {
  if (Array.isArray(value)) return value.map((item) => mirror(item, centre));
  if (value === null || typeof value !== 'object') return value;
  const entries = Object.entries(value).map(([key, field]) => {
    if (PRICES.includes(key) && field !== null && field !== undefined)
      return [opposite(key), reflect(field, centre)];
    return [opposite(key), NAMING.includes(key) ? opposite(field) : mirror(field, centre)];
  });
  return Object.fromEntries(entries);
}

export function centreOf({ symbols }, symbol = Object.keys(symbols)[0]) {
  return symbols[symbol].previousClose ?? symbols[symbol].ipoPrice;
}

export function mirrorScenario(scenario) {
  return { ...scenario, steps: scenario.steps.map((step) => mirror(step, centreOf(scenario, step.symbol))) };
}
