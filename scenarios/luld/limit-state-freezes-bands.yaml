name: Bands stand still in a Limit State
description: Trades do not move the bands during a Limit State, and when it ends they follow the mean at once.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - order: { id: s1, side: sell, qty: 300, price: 19.00 }
  - expect: { events: [{ type: bands, lower: 19.00, upper: 21.00 }, { type: state, state: limit }] }
  - { at: +5s, order: { id: b1, side: buy, qty: 100, price: 19.00 } }
  - expect: { events: [{ type: trade, price: 19.00 }], none: [{ type: bands }] }
  - { at: +5s, order: { id: b2, side: buy, qty: 200, price: 19.00 } }
  - expect: { events: [{ type: bands, reference: 19.00, lower: 18.05, upper: 19.95, reason: limit-state-exit }] }
