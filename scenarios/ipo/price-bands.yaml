# Rule 4120(b)(4)(C)(ii).
name: The underwriter's price bands
description: The cross would be 0.30 above the approved price. A band of 0.29 stops it, and one of 0.30 lets it run.
date: 2018-02-05
symbols:
  ZVZZT: { ipoPrice: 20.00 }
steps:
  - { at: "10:00:00", resume: {} }
  - order: { id: b1, side: buy, qty: 100, price: 22.30 }
  - order: { id: s1, side: sell, qty: 100, price: 22.30 }
  - { at: "10:10:00", launch: { price: 22.00, above: 0.29, below: 0.50 } }
  - expect: { events: [{ type: rejected, reason: ipo-price-moved }], none: [{ type: cross }] }
  - launch: { price: 22.00, above: 0.30 }
  - expect: { events: [{ type: cross, kind: ipo, price: 22.30, qty: 100 }] }
