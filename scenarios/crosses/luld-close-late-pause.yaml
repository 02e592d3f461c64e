name: A pause that begins after 15:50
description: It gets no reopening auction, even with five minutes to spare, and ends in the LULD Closing Cross.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:52:00", pause: up }
  - order: { id: b1, side: buy, qty: 100, price: 22.50 }
  - order: { id: s1, side: sell, qty: 100, price: 22.50 }
  - at: "16:00:00"
    expect: { events: [{ type: cross, kind: luld-close, time: "16:00:00", price: 22.50 }], none: [{ kind: halt }] }
