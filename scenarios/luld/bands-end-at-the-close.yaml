name: Price Bands end with Market Hours
description: A Limit State that is on at 16:00 ends there, and after the close an order may trade at any price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:59:50", bands: { lower: 19.00, upper: 21.00 } }
  - order: { id: b1, side: buy, qty: 100, price: 25.00 }
  - expect: { events: [{ type: state, state: limit }], order: { id: b1, ranked: 21.00 } }
  - { at: "16:01:00", order: { id: s1, side: sell, qty: 100, price: 25.00 } }
  - expect: { events: [{ type: state, state: trading }, { type: trade, price: 25.00 }], none: [{ state: paused }] }
