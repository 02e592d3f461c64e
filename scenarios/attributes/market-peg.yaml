name: A market peg follows the far side
description: A buy is pegged to the best offer, less any offset.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 100, type: non-displayed, peg: market, offset: -0.02 }
  - expect: { order: { id: b1, ranked: 10.08 } }
  - quote: { bid: 10.00, ask: 10.06 }
  - expect: { events: [{ type: repriced, id: b1, ranked: 10.04 }] }
