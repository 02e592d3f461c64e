name: After ten minutes, the first moment with no imbalance
description: Once both five-minute periods have failed, the order that clears the imbalance reopens the stock at once.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - order: { id: s1, side: sell, qty: 500 }
  - { at: "10:11:00", order: { id: b1, side: buy, qty: 300, price: 17.00 } }
  - expect: { events: [{ type: collars, lower: 16.15, extension: 2 }], none: [{ type: cross }] }

  - { at: "10:12:34", order: { id: b2, side: buy, qty: 200, price: 17.00 } }
  - expect: { events: [{ type: cross, price: 17.00, qty: 500 }, { type: state, state: trading, rule: 4120(c)(10)(C) }] }
