name: A stock that is halted at 09:30
description: There is no Opening Cross, on-open orders are cancelled, and the Halt Cross opens the stock.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "09:00:00", order: { id: moo, side: buy, qty: 100, type: on-open } }
  - order: { id: s1, side: sell, qty: 100, price: 24.00 }
  - halt: { reason: T1 }
  - { at: "09:30:00", expect: { events: [{ type: cancelled, id: moo }], none: [{ type: cross }, { type: bands }] } }
  - { at: "10:00:00", resume: {} }
  - order: { id: b1, side: buy, qty: 100, price: 24.00 }
  - { at: "10:05:00", expect: { events: [{ type: cross, kind: halt, price: 24.00 }, { type: bands, reference: 24.00 }] } }
