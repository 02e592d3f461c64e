# SR-NASDAQ-2016-131, footnote 21, and today's Rule 4120(b)(4)(A)(i)c.1. The date is assumed.
name: Which stocks have the $0.15 collar step
description: A previous close of 2.80 gave a step of 0.15. From 2018-04-11 the band of 4.80 decides, and the step is 5% of it.
date: 2018-04-10
symbols:
  ZVZZT: { previousClose: 2.80 }
steps:
  - { at: "10:00:00", bands: { lower: 3.20, upper: 4.80 } }
  - pause: up
  - order: { id: b1, side: buy, qty: 100, price: 5.00, tif: +6m }
  - order: { id: s1, side: sell, qty: 100, price: 5.00, tif: +6m }
  - at: "10:05:00"
    expect:
      events: [{ type: collars, upper: 4.95 }, { type: collars, upper: 5.10, extension: 1 }]
      none: [{ type: cross }]
  - nextDay: {}
  - { at: "10:00:00", bands: { lower: 3.20, upper: 4.80 } }
  - pause: up
  - order: { id: b2, side: buy, qty: 100, price: 5.00, tif: +6m }
  - order: { id: s2, side: sell, qty: 100, price: 5.00, tif: +6m }
  - at: "10:05:00"
    expect: { events: [{ type: collars, upper: 5.04 }, { type: cross, kind: halt, price: 5.00, qty: 100 }] }
