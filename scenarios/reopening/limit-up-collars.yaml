name: A limit-up pause
description: The Auction Reference Price is the upper band, the upper collar is 5% over it, and the lower collar is the lower band.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
steps:
  - pause: up
  - order: { id: b1, side: buy, qty: 100, price: 13.00 }
  - order: { id: s1, side: sell, qty: 100, price: 13.00 }
  # 5% of 10.50 is 0.525, which rounds to 0.53.
  - expect: { events: [{ type: collars, reference: 10.50, lower: 9.50, upper: 11.03, extension: 0 }] }
  - { at: +5m, expect: { events: [{ type: collars, lower: 9.50, upper: 11.56, extension: 1 }] } }
  - { at: +5m, expect: { events: [{ type: collars, lower: 9.50, upper: 12.09, extension: 2 }] } }
