export const order = (id, side, qty, price, more = {}) => ({ order: { id, side, qty, price, ...more } });

/** A Tier 1 stock that closed at $20.00. */
export function market(steps, symbols = ['ZVZZT']) {
  const securities = symbols.map((symbol) => [symbol, { previousClose: '20.00', tier: 1 }]);
  return { name: 'On LocalStack', date: '2017-11-20', symbols: Object.fromEntries(securities), steps };
}

/** A pause at the lower band. Its lower collar is 19.00 less 5%, 18.05, then 17.10, 16.15 and so on. */
export const pauseAt = (at) => [{ at, bands: { lower: '19.00', upper: '21.00' } }, { pause: 'down' }];

/** A buy and a sell of 300 shares that would cross at `price`. */
export const pairAt = (price, tag = '') => [
  order(`s${tag}`, 'sell', 300, price),
  order(`b${tag}`, 'buy', 300, price),
];

export const ofType = (events, type) => events.filter((event) => event.type === type);
