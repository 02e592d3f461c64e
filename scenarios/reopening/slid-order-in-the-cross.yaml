name: A slid order crosses at its ranked price
description: Another venue's bid held this sell at 19.90. It stays there through the pause, so the buy at 19.85 does not reach it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - quote: { bid: 19.90 }
  - order: { id: s1, side: sell, qty: 500, price: 19.80 }
  - pause: down
  - expect: { order: { id: s1, ranked: 19.90 } }
  - order: { id: b1, side: buy, qty: 100, price: 19.90 }
  - order: { id: b2, side: buy, qty: 100, price: 19.85 }
  - at: +5m
    expect:
      events: [{ type: cross, price: 19.90, qty: 100 }]
      none: [{ type: trade, buy: b2 }]
      order: { id: s1, open: 400, ranked: 19.90 }
