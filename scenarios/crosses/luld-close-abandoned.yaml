name: No LULD Closing Cross by 17:00
description: Until April 2022, if the imbalance lasts an hour past the close there is no cross, and the last sale is the official close.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:54:00", order: { id: last-buy, side: buy, qty: 100, price: 19.90 } }
  - order: { id: last-sell, side: sell, qty: 100, price: 19.90 }
  - { at: "15:55:00", pause: down }
  - order: { id: s1, side: sell, qty: 500 }
  - at: "17:00:00"
    expect:
      events: [{ type: cancelled, id: s1, time: "17:00:00", reason: no-closing-cross }, { type: officialClose, price: 19.90 }]
      none: [{ type: cross }]
