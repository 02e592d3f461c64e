name: A Limit State that clears in time
description: If every quote at the band is filled or cancelled within 15 seconds, there is no pause.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - bands: { lower: 19.00, upper: 21.00 }
  - order: { id: s1, side: sell, qty: 300, price: 19.00 }
  - expect: { events: [{ type: state, state: limit, direction: down }] }

  # Taking part of the offer is not enough.
  - { at: +10s, order: { id: b1, side: buy, qty: 100, price: 19.00 } }
  - expect: { events: [{ type: trade, qty: 100 }], none: [{ type: state }] }

  - { at: "10:00:14.999", cancel: { id: s1 } }
  - { at: +1m, expect: { events: [{ type: state, state: trading }], none: [{ type: state, state: paused }] } }
