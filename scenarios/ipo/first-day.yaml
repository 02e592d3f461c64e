name: An IPO's first day
description: Its cross, 15% under the offering price, sets the bands. It starts no short sale price test, and cannot be reviewed.
date: 2018-02-05
symbols:
  ZVZZT: { ipoPrice: 20.00 }
steps:
  - { at: "10:00:00", resume: {} }
  - order: { id: b1, side: buy, qty: 100, price: 17.00 }
  - order: { id: s1, side: sell, qty: 100, price: 17.00 }
  - { at: "10:10:00", launch: {} }
  - review: { match: 1 }
  - expect:
      events:
        - { type: bands, reference: 17.00, lower: 15.30, upper: 18.70 }
        - { type: review, outcome: not-reviewable, reason: no-sale-to-compare }
      none: [{ type: shortSaleTest }]
