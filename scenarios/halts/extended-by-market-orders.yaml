name: Unfilled market orders extend a halt
description: Until July 2025 the Display Only Period goes on a minute at a time until every market order can fill.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", halt: { reason: T1 } }
  - order: { id: b1, side: buy, qty: 500 }
  - order: { id: s1, side: sell, qty: 300, price: 21.00 }
  - { at: "10:10:00", resume: {} }
  - { at: "10:16:10", order: { id: s2, side: sell, qty: 200, price: 21.00 } }
  - expect: { events: [{ time: "10:15:00", reason: halt-extended }], none: [{ type: cross }] }
  - { at: "10:17:00", expect: { events: [{ type: cross, time: "10:17:00", price: 21.00, qty: 500 }] } }
