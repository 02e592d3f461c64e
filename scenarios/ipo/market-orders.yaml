# Rules 4120(b)(4)(C)(i)b and 4753(b)(2)(D)(i).
name: Every market order must fill in an IPO
description: The launch waits for enough sellers. Every price from 19.00 up then pairs them all, and the offering price breaks the tie.
date: 2018-02-05
symbols:
  ZVZZT: { ipoPrice: 20.00 }
steps:
  - { at: "10:00:00", resume: {} }
  - order: { id: b1, side: buy, qty: 500 }
  - order: { id: s1, side: sell, qty: 300, price: 19.00 }
  - { at: "10:10:00", launch: {} }
  - expect: { events: [{ type: rejected, reason: ipo-market-orders }], none: [{ type: cross }] }
  - order: { id: s2, side: sell, qty: 200, price: 18.50 }
  - launch: {}
  - expect: { events: [{ type: cross, kind: ipo, price: 20.00, qty: 500 }] }
