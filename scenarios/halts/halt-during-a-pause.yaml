name: A regulatory halt during a pause
description: The halt takes the place of the reopening auction, and its own Halt Cross is not held to the collars.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - order: { id: b1, side: buy, qty: 100, price: 12.00 }
  - order: { id: s1, side: sell, qty: 100, price: 12.00 }
  - { at: "10:02:00", halt: { reason: T1 } }
  - { at: "10:30:00", resume: {} }
  - at: "10:35:00"
    expect: { events: [{ type: cross, time: "10:35:00", price: 12.00 }], none: [{ type: collars, extension: 1 }] }
