name: An unfilled market order extends the pause
description: The price may be inside the collars, but the stock does not reopen until every market order can fill.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
steps:
  - pause: up
  - order: { id: b1, side: buy, qty: 500 }
  - order: { id: s1, side: sell, qty: 300, price: 10.00 }
  - at: +5m
    expect:
      events:
        - { type: imbalance, paired: 300, imbalance: 200, side: buy, price: null }
        - { type: collars, lower: 9.50, upper: 11.56, extension: 1, reason: extended-market-buys }
      none: [{ type: cross }]

  - { at: +6m, order: { id: s2, side: sell, qty: 200, price: 10.80 } }
  - expect: { events: [{ type: collars, reason: further-market-buys }, { type: cross, price: 10.80, qty: 500 }] }
