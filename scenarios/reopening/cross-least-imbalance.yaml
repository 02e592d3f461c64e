name: The Halt Cross leaves the least imbalance
description: Among prices that pair as many shares, the cross takes one that leaves the fewest over, even if no order names it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: last-buy, side: buy, qty: 100, price: 10.02 }
  - order: { id: last-sell, side: sell, qty: 100, price: 10.02 }
  - pause: down
  - order: { id: b1, side: buy, qty: 200, price: 10.05 }
  - order: { id: b2, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 200, price: 10.00 }
  - order: { id: s2, side: sell, qty: 50, price: 10.05 }
  # Every price from 10.00 to 10.05 pairs 200. Only 10.01 to 10.04 leave none over, and the last sale picks one.
  - { at: +5m, expect: { events: [{ type: cross, price: 10.02, qty: 200 }] } }
