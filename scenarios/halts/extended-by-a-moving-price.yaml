name: A moving price extends a halt
description: Until July 2025 a late move of more than 5% or $0.50, whichever is greater, adds a minute to the Display Only Period.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", halt: { reason: T1 } }
  - resume: {}
  - order: { id: b1, side: buy, qty: 100, price: 20.00 }
  - order: { id: s1, side: sell, qty: 100, price: 20.00 }
  # The price is tested against the last three imbalance indicators.
  - { at: "10:04:52", order: { id: b2, side: buy, qty: 500, price: 21.50 } }
  - { at: "10:05:59", expect: { events: [{ time: "10:05:00", reason: halt-extended }], none: [{ type: cross }] } }
  - { at: "10:06:00", expect: { events: [{ type: cross, price: 21.50, qty: 100 }] } }
