# Rule 4754(b)(6)(D) and (E). The $1.00 threshold is from Nasdaq's alert.
name: The LULD Closing Cross gains Benchmark Prices
description: It used to run at any price. From 2022-04-25 it stops at the band of 8.80 plus 1.00, and pairs fewer shares.
date: 2022-04-22
symbols:
  ZVZZT: { previousClose: 8.00 }
steps:
  - { at: "15:56:00", bands: { lower: 7.20, upper: 8.80 } }
  - pause: up
  - order: { id: b1, side: buy, qty: 500, price: 11.00 }
  - order: { id: near1, side: sell, qty: 200, price: 9.80 }
  - order: { id: far1, side: sell, qty: 300, price: 9.81 }
  - { at: "16:00:00", expect: { events: [{ type: cross, kind: luld-close, price: 9.81, qty: 500 }] } }
  - nextDay: {}
  - { at: "15:56:00", bands: { lower: 7.20, upper: 8.80 } }
  - pause: up
  - order: { id: b2, side: buy, qty: 500, price: 11.00 }
  - order: { id: near2, side: sell, qty: 200, price: 9.80 }
  - order: { id: far2, side: sell, qty: 300, price: 9.81 }
  - at: "16:00:00"
    expect:
      events:
        - { type: collars, reference: 8.80, lower: 7.20, upper: 9.80, reason: benchmark-prices }
        - { type: cross, kind: luld-close, price: 9.80, qty: 200 }
