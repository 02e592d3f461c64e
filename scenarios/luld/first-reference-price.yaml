name: The first Reference Price
description: The day's first bands form around the price of the Opening Cross.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "09:00:00", order: { id: b1, side: buy, qty: 100, price: 21.00, type: on-open } }
  - order: { id: s1, side: sell, qty: 100, price: 21.00, type: on-open }
  - at: "09:30:00"
    expect: { events: [{ type: cross, price: 21.00 }, { type: bands, reference: 21.00, lower: 18.90, upper: 23.10 }] }
