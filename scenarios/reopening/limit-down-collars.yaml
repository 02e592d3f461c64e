name: The lower collar widens by the same step each time
description: Each extension takes another 5% of the first Auction Reference Price off the lower collar, and leaves the upper one.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 100.00, tier: 1 }
steps:
  - pause: down
  - order: { id: s1, side: sell, qty: 100, price: 70.00 }
  - order: { id: b1, side: buy, qty: 100, price: 70.00 }
  # The step is 5% of 95.00, or 4.75. It does not compound.
  - expect: { events: [{ type: collars, reference: 95.00, lower: 90.25, upper: 105.00, extension: 0 }] }
  - { at: +5m, expect: { events: [{ type: collars, lower: 85.50, upper: 105.00, extension: 1, rule: 4120(c)(10)(B) }] } }
  - { at: +5m, expect: { events: [{ type: collars, lower: 80.75, upper: 105.00, extension: 2, rule: 4120(c)(10)(C) }] } }
  - { at: +5m, expect: { events: [{ type: collars, lower: 76.00, extension: 3 }], none: [{ type: cross }] } }
