// For each reason to reject, the ways to earn it. The last step of each is the one refused.

const order = (terms = {}) => ({ order: { id: 'x', side: 'buy', qty: 100, price: 10, ...terms } });
const unpriced = (terms = {}) => order({ price: undefined, ...terms });
const at = (time, step) => ({ at: time, ...step });
const replace = (changes = {}) => ({ replace: { id: 'x', newId: 'y', qty: 100, price: 10, ...changes } });
const QUOTE = { quote: { bid: '9.90', ask: '10.10' } };
const FILL = [order(), order({ id: 'contra', side: 'sell' })];
const PAUSE = { pause: 'down' };
const HALT = { halt: { reason: 'T1' } };
const BANDS = { bands: { lower: 9, upper: 11 } };
const RESUME = { resume: {} };
const LAUNCH = { launch: {} };
const breaker = (level) => ({ circuitBreaker: { level } });
const ETC = { type: 'extended-trading-close' };
const ETC_BEGINS = '2022-03-07';
const ON_CLOSE = [
  at('15:00:00', order({ id: 'b', type: 'on-close' })),
  order({ id: 's', side: 'sell', type: 'on-close' }),
];
const MARKET_MAKER_PEG = { type: 'market-maker-peg', port: 'MM' };

/** One refused order for each set of terms, in a quoted market. */
const orders = (...sets) => sets.map((terms) => [QUOTE, order(terms)]);
/** The same steps in a stock with these settings. */
const inStock = (symbol, steps) => Object.assign(steps, { symbol });
/** The same steps on another day. */
const on = (date, steps) => Object.assign(steps, { date });
const inIpo = (steps) => inStock({ previousClose: undefined, ipoPrice: 10 }, steps);
const onNativePorts = (...sets) =>
  ['OUCH', 'FLITE'].flatMap((port) => sets.map((terms) => ({ ...terms, port })));

const BY_A_GATEWAY = [
  'bad-side',
  'bad-symbol',
  'bad-firm',
  'bad-display',
  'bad-cross',
  'bad-peg',
  'bad-iso',
  'bad-route',
  'bad-locate',
  'bad-order-type',
  'bad-message',
  'unsupported',
  'api-refused',
];

export const REFUSALS = {
  ...Object.fromEntries(
    BY_A_GATEWAY.map((reason) => [reason, [[order(), { refused: { id: 'x', reason } }]]]),
  ),
  'no-halt-cross': [[QUOTE, unpriced({ forHaltCross: true })]],
  closed: [[at('20:00:00', order())], [order({ tif: 'gtc' }), at('20:00:00', { cancel: { id: 'x' } })]],
  'duplicate-id': [
    [order(), order()],
    [...FILL, order()],
    [order(), order({ id: 'y' }), replace()],
  ],
  'unknown-order': [[{ cancel: { id: 'x', port: 'FIX' } }], [replace({ port: 'FIX' })]],
  'too-late': [
    [...FILL, replace()],
    [order(), { cancel: { id: 'x' } }, { cancel: { id: 'x' } }],
    [order(), replace(), { cancel: { id: 'x' } }],
  ],
  'nothing-to-cancel': [[order(), { cancel: { id: 'x', leave: 100 } }]],
  'side-change': [[order(), replace({ side: 'sell' })]],
  'bad-size': [...orders({ qty: 0 }, { qty: 1_000_000 }), [order(), replace({ qty: 1_000_000 })]],
  'bad-price': orders({ price: 0 }, { price: 200_000 }),
  'off-increment': [
    ...orders({ price: '10.001' }, { price: '10.005', peg: 'midpoint' }),
    [order(), replace({ price: '10.005' })],
  ],
  'off-pilot-increment': ['G1', 'G2', 'G3'].flatMap((group) =>
    [
      ...orders(
        { price: '10.01' },
        { price: '10.01', type: 'on-close' },
        { price: '10.01', type: 'non-displayed' },
        { discretion: '10.02' },
      ),
      [order(), replace({ price: '10.01' })],
      [PAUSE, order({ price: '10.01' })],
    ].map((steps) => inStock({ group }, steps)),
  ),
  'limit-required': [
    { type: 'post-only' },
    { type: 'supplemental', port: 'OUCH' },
    { type: 'imbalance-only-close' },
    { iso: true },
    { port: 'OUCH' },
    MARKET_MAKER_PEG,
  ].map((terms) => [QUOTE, unpriced(terms)]),
  'type-not-offered': orders(
    ...['FLITE', 'RASH', 'QIX', 'FIX'].map((port) => ({ type: 'supplemental', port })),
    ...onNativePorts({ type: 'market-maker-peg' }),
    ETC,
  ),
  'attribute-not-offered': orders(
    ...onNativePorts(
      { qty: 500, display: 100 },
      { peg: 'primary' },
      { peg: 'market' },
      { discretion: '10.05' },
      { routable: true },
    ),
  ),
  'conflicting-attributes': orders(
    { iso: true, routable: true },
    { iso: 'trade-at', peg: 'midpoint' },
    { iso: true, discretion: '10.05' },
    { peg: 'primary', discretion: '10.05' },
    { minQty: 100, routable: true },
    { minQty: 100, discretion: '10.05' },
    { offset: '0.01' },
    { offset: '0.01', peg: 'midpoint' },
    { type: 'non-displayed', attributable: true },
    { peg: 'midpoint', attributable: true },
    { type: 'post-only', peg: 'primary' },
    { type: 'midpoint-peg-post-only', peg: 'market' },
    { type: 'supplemental', port: 'OUCH', minQty: 100 },
    { type: 'on-close', iso: true },
    { ...MARKET_MAKER_PEG, routable: true },
  ),
  'tif-not-offered': orders(
    ...onNativePorts({ tif: 'gtc' }),
    { type: 'supplemental', port: 'OUCH', tif: 'ioc' },
    { ...MARKET_MAKER_PEG, tif: 'ioc' },
    { peg: 'midpoint', tif: 'gtc' },
    { type: 'on-close', tif: 'gtc' },
    { tif: '2017-11-21 at 11:00:00' },
  ),
  'already-expired': [
    ...orders({ tif: '10:00:00' }, { tif: '09:00:00' }, { tif: '+0s' }),
    [at('16:00:01', order({ tif: 'market-hours', orReject: true }))],
  ],
  'not-market-maker': orders({ type: 'market-maker-peg' }),
  'reserve-not-displayed': orders(
    ...[{ type: 'non-displayed' }, { type: 'post-only' }, { peg: 'midpoint' }].map((terms) => ({
      ...terms,
      qty: 500,
      display: 100,
    })),
  ),
  'bad-display-range': orders(
    { qty: 900, display: 200, displayRange: 200 },
    { qty: 900, display: 300, displayRange: 50 },
  ),
  'bad-minimum': orders({ minQty: 99 }, { minQty: 200 }),
  'bad-discretion': orders({ discretion: 10 }, { discretion: '9.99' }, { discretion: 11 }),
  'market-hours-only': ['09:29:59', '16:00:00'].flatMap((time) =>
    [unpriced(), order({ peg: 'primary' }), order({ type: 'midpoint-peg-post-only' })].map((step) => [
      at(time, QUOTE),
      step,
    ]),
  ),
  'no-reference-price': [
    [unpriced({ peg: 'midpoint' })],
    [order({ peg: 'primary' })],
    [{ quote: { bid: '9.90' } }, order({ type: 'midpoint-peg-post-only' })],
  ],
  'crossed-market': [{ peg: 'midpoint' }, { type: 'midpoint-peg-post-only' }].map((terms) => [
    QUOTE,
    { quote: { venue: 'BATS', bid: '10.15' } },
    order(terms),
  ]),
  'midpoint-too-low': [
    inStock({ previousClose: 1 }, [
      { quote: { bid: '0.99', ask: '1.01' } },
      unpriced({ type: 'midpoint-peg-post-only' }),
    ]),
  ],
  // 28% under 9.90 is 7.128.
  'limit-outside-percentage': orders({ ...MARKET_MAKER_PEG, price: '7.12' }),
  'bad-offset': orders({ ...MARKET_MAKER_PEG, offset: '2.78' }),
  'supplemental-odd-lot': orders({ type: 'supplemental', port: 'OUCH', qty: 99 }),
  'supplemental-in-group-three': [inStock({ group: 'G3' }, [order({ type: 'supplemental', port: 'OUCH' })])],
  halted: [PAUSE, HALT].flatMap((stop) => [
    [QUOTE, stop, order({ peg: 'midpoint' })],
    [QUOTE, stop, order(MARKET_MAKER_PEG)],
    inStock({ listing: 'other' }, [stop, order()]),
  ]),
  'past-opening-cutoff': [
    [at('09:28:00', order({ type: 'on-open' }))],
    [at('09:28:00', unpriced({ tif: 'market-hours' }))],
    on('2021-05-17', [at('09:28:00', unpriced({ type: 'on-open' }))]),
    on('2021-05-17', [at('09:29:30', order({ type: 'on-open' }))]),
    [at('09:30:00', order({ type: 'imbalance-only-open' }))],
  ],
  'past-closing-cutoff': [
    [at('15:50:00', unpriced({ type: 'on-close' }))],
    [at('15:55:00', order({ type: 'on-close' }))],
    on('2017-09-29', [at('15:50:00', order({ type: 'on-close' }))]),
    on('2019-11-04', [at('15:55:00', unpriced({ type: 'on-close' }))]),
    on('2019-11-04', [at('15:58:00', order({ type: 'on-close' }))]),
    [at('16:00:00', order({ type: 'imbalance-only-close' }))],
  ],
  'locked-in': [
    [order({ type: 'on-close' }), at('15:50:00', replace())],
    [at('09:00:00', order({ type: 'on-open' })), at('09:28:00', { cancel: { id: 'x', leave: 50 } })],
    [order({ type: 'on-close' }), at('15:55:00', replace({ qty: 50, correctsError: true }))],
    [at('09:00:00', order({ type: 'on-open' })), at('09:28:00', replace({ correctsError: true }))],
    [
      at('09:00:00', order({ tif: 'market-hours' })),
      ...Array.from({ length: 21 }, (_, index) => at('09:28:00', { cancel: { id: 'x', leave: 99 - index } })),
    ],
  ],
  'no-closing-reference': [
    [at('15:50:00', order({ type: 'on-close' }))],
    [...ON_CLOSE, at('15:49:00', PAUSE), at('15:50:00', order({ type: 'on-close' }))],
  ],
  'late-on-open-beyond-cap': [{ price: '10.01' }, { side: 'sell', price: '9.99' }].map((terms) =>
    on('2021-05-17', [at('09:28:00', order({ ...terms, type: 'on-open', port: 'STRICT' }))]),
  ),
  'late-on-close-beyond-cap': [{ price: '10.01' }, { side: 'sell', price: '9.99' }].map((terms) => [
    ...ON_CLOSE,
    at('15:50:00', order({ ...terms, type: 'on-close', port: 'STRICT' })),
  ]),
  'no-extended-close': [
    [order(ETC)],
    [at('16:00:00', order(ETC))],
    [...ON_CLOSE, at('16:05:00', order(ETC))],
    inStock({ listing: 'other' }, [...ON_CLOSE, at('16:00:00', order(ETC))]),
  ].map((steps) => on(ETC_BEGINS, steps)),
  'limit-excludes-close': [{ price: '9.99' }, { side: 'sell', price: '10.01' }].map((terms) =>
    on(ETC_BEGINS, [...ON_CLOSE, at('16:00:00', order({ ...terms, ...ETC }))]),
  ),
  'circuit-breaker-hours': [
    [at('09:29:59', breaker(1))],
    [at('09:29:59', breaker(3))],
    [at('15:25:00.000000001', breaker(2))],
    [at('16:00:00', breaker(3))],
  ],
  'circuit-breaker-used': [
    [breaker(1), breaker(1)],
    [breaker(2), breaker(1)],
    [breaker(3), breaker(3)],
  ],
  'circuit-breaker-in-force': [
    [breaker(3), order()],
    [order(), breaker(3), replace({ qty: 200 })],
    [HALT, breaker(1), RESUME],
    inIpo([RESUME, at('+15m', breaker(1)), LAUNCH]),
  ],
  'not-pre-launch': [[LAUNCH], inIpo([LAUNCH]), inIpo([RESUME, at('+14m59s', LAUNCH)])],
  'no-expected-price': [inIpo([RESUME, order(), at('+15m', LAUNCH)])],
  'ipo-market-orders': ['buy', 'sell'].map((side) => inIpo([RESUME, unpriced({ side }), at('+15m', LAUNCH)])),
  'ipo-price-moved': [
    { price: '9.99', below: '0.50' },
    { price: '10.01', above: '0.50' },
  ].map((launch) => inIpo([RESUME, ...FILL, at('+15m', { launch })])),
  'too-many-venues': [Array.from({ length: 65 }, (_, index) => ({ quote: { venue: `V${index}`, bid: 10 } }))],
  'no-bands': [[at('09:00:00', PAUSE)], [at('16:00:00', PAUSE)]],
  'bands-outside-hours': [[at('09:29:59', BANDS)], [at('16:00:00', BANDS)]],
  'bands-before-reopening': [[PAUSE, BANDS]],
  'already-halted': [
    [PAUSE, PAUSE],
    [HALT, PAUSE],
    [HALT, HALT],
  ],
  'not-halted': [[{ resume: {} }], [PAUSE, { resume: {} }]],
  'no-reopening': [
    [{ cannotReopen: {} }],
    [HALT, { cannotReopen: {} }],
    inStock({ listing: 'other' }, [PAUSE, { cannotReopen: {} }]),
  ],
  'unknown-trade': [[{ review: { match: 1 } }], [...FILL, { review: { match: 2 } }]],
  'already-broken': [
    [
      order({ price: 11 }),
      order({ id: 'contra', side: 'sell', price: 11 }),
      { review: { match: 1 } },
      { review: { match: 1 } },
    ],
  ],
};

export function scenarioOf(steps) {
  return JSON.stringify({
    date: steps.date ?? '2017-11-20',
    symbols: { ZVZZT: { previousClose: 10, ...steps.symbol } },
    ports: { MM: { protocol: 'RASH', marketMaker: true }, STRICT: { lateOrders: 'reject' } },
    steps,
  });
}
