name: A pause in a stock listed elsewhere
description: There is no auction here and no time limit, and trading resumes only when the Processor sends Price Bands.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1, listing: other }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 19.50 }
  - pause: down
  - { at: +45m, order: { id: b1, side: buy, qty: 100, price: 19.50 } }
  - expect:
      events: [{ type: state, state: paused }, { type: rejected, id: b1, reason: halted }]
      none: [{ type: collars }, { type: imbalance }, { type: trade }]

  - bands: { lower: 18.00, upper: 20.00 }
  - order: { id: b2, side: buy, qty: 100, price: 19.50 }
  - expect: { events: [{ type: state, state: trading, reason: bands-arrived }, { type: trade, buy: b2 }] }
