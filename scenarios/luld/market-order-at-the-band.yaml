name: A market order stops at the band
description: It fills inside the bands and its remainder is posted at the band, which starts a Limit State.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - order: { id: s1, side: sell, qty: 100, price: 20.95 }
  - order: { id: s2, side: sell, qty: 100, price: 21.05 }
  - order: { id: b1, side: buy, qty: 300 }
  - expect:
      events: [{ type: trade, price: 20.95 }, { type: state, state: limit, direction: up }]
      order: { id: b1, open: 200, displayed: 21.00 }
