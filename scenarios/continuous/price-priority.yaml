name: The best price trades first
description: An incoming order walks the book from the best price, and each trade is at the resting order's price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.03 }
  - order: { id: s2, side: sell, qty: 100, price: 10.01 }
  - order: { id: s3, side: sell, qty: 100, price: 10.05 }
  # s2 came later than s1, but it is cheaper. s3 is past the buyer's limit, so the last 100 shares rest.
  - order: { id: b1, side: buy, qty: 300, price: 10.04 }
  - expect:
      events:
        - { type: trade, sell: s2, price: 10.01, qty: 100 }
        - { type: trade, sell: s1, price: 10.03, qty: 100 }
      none: [{ type: trade, sell: s3 }]
      order: { id: b1, open: 100, ranked: 10.04, displayed: 10.04 }
