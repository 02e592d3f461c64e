name: A pause that ends after five minutes
description: With no imbalance at the end of the Initial Display Only Period, the Halt Cross reopens the stock.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  # `pause` skips the Limit State. The bands in force are 19.00 and 21.00.
  - { at: "10:00:00", pause: down }
  - order: { id: s1, side: sell, qty: 500, price: 18.60 }
  - order: { id: b1, side: buy, qty: 500, price: 18.60 }
  - { at: "10:04:59.999", expect: { events: [{ type: collars, lower: 18.05, upper: 21.00 }], none: [{ type: trade }] } }

  # The reopening price is the new Reference Price.
  - at: "10:05:00"
    expect:
      events:
        - { type: cross, kind: halt, price: 18.60, qty: 500 }
        - { type: trade, buy: b1, sell: s1, cross: halt }
        - { type: bands, reference: 18.60, lower: 17.67, upper: 19.53 }
