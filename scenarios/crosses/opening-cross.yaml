name: The Opening Cross
description: At 09:30 on-open orders cross with each other and with the book at one price, and what is left of them is cancelled.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:00:00", order: { id: bid, side: buy, qty: 100, price: 9.95 } }
  - order: { id: offer, side: sell, qty: 300, price: 10.05 }
  # With no price an on-open order is Market On Open, and with one it is Limit On Open.
  - order: { id: moo, side: buy, qty: 400, type: on-open }
  - order: { id: loo, side: sell, qty: 200, price: 10.00, type: on-open }
  - order: { id: far, side: sell, qty: 200, price: 10.20, type: on-open }
  - { at: "09:29:59", expect: { none: [{ type: trade }] } }
  - at: "09:30:00"
    expect:
      events: [{ type: cross, kind: open, price: 10.05, qty: 400 }, { type: cancelled, id: far, reason: cross-remainder }]
      order: { id: offer, open: 100 }
