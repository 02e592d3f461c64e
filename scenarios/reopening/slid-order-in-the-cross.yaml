name: A slid order crosses at its ranked price
description: An order that the band held back joins the cross at the band, and slides again once the stock reopens.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - order: { id: s1, side: sell, qty: 500, price: 17.00 }
  - { at: +15s, expect: { events: [{ type: state, state: paused }], order: { id: s1, ranked: 19.00 } } }
  - order: { id: b1, side: buy, qty: 100, price: 19.00 }
  - { at: +5m, expect: { events: [{ type: cross, price: 19.00, qty: 100 }], order: { id: s1, open: 400, ranked: 18.05 } } }
