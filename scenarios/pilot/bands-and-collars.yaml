name: Bands and collars in a Test Group
description: Price Bands are rounded outward to $0.05, collars stay in pennies, and the cross is on the nickel.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.10, group: G2 }
steps:
  # 10% either side of 10.10 is 9.09 and 11.11.
  - expect: { events: [{ type: bands, lower: 9.05, upper: 11.15 }] }
  # 5% of 11.15 is 0.5575, which rounds to 0.56.
  - pause: up
  - expect: { events: [{ type: collars, reference: 11.15, lower: 9.05, upper: 11.71 }] }

  # 11.20, 11.25 and 11.30 each pair 200 shares, but only 11.25 leaves none over.
  - order: { id: b1, side: buy, qty: 200, price: 11.30 }
  - order: { id: b2, side: buy, qty: 100, price: 11.20 }
  - order: { id: s1, side: sell, qty: 200, price: 11.20 }
  - order: { id: s2, side: sell, qty: 100, price: 11.30 }
  - { at: +5m, expect: { events: [{ type: cross, price: 11.25, qty: 200 }] } }
