name: The Halt Cross pairs the most shares
description: The first test of a cross price is the number of shares that it pairs.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - pause: down
  - order: { id: b1, side: buy, qty: 300, price: 10.05 }
  - order: { id: b2, side: buy, qty: 200, price: 10.00 }
  - order: { id: s1, side: sell, qty: 100, price: 9.95 }
  - order: { id: s2, side: sell, qty: 300, price: 10.00 }
  - order: { id: s3, side: sell, qty: 200, price: 10.05 }
  # 9.95 pairs 100 shares, 10.00 pairs 400 and 10.05 pairs 300.
  - at: +5m
    expect:
      events: [{ type: imbalance, paired: 400, imbalance: 100, side: buy }, { type: cross, price: 10.00, qty: 400 }]
      order: { id: b2, open: 100 }
