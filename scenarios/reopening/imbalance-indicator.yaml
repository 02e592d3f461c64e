name: The Order Imbalance Indicator
description: Every five seconds of a pause it gives what would cross now, with the Auction Reference Price and both collars.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", pause: down }
  - order: { id: s1, side: sell, qty: 500, price: 18.50 }
  # Hidden shares count.
  - order: { id: b1, side: buy, qty: 200, price: 18.70, type: non-displayed }
  - at: "10:00:05"
    expect:
      events:
        - { type: imbalance, paired: 200, imbalance: 300, side: sell, price: 18.50, reference: 19.00, lower: 18.05, upper: 21.00 }
  - { at: "10:00:07", order: { id: b2, side: buy, qty: 300, price: 18.50 } }
  - { at: "10:00:10", expect: { events: [{ type: imbalance, time: "10:00:10", paired: 500, imbalance: 0, side: null }] } }
