name: The Closing Cross
description: At 16:00 on-close orders cross at one price, which is the official close.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:00:00", order: { id: bid, side: buy, qty: 100, price: 10.00 } }
  - order: { id: offer, side: sell, qty: 100, price: 10.06 }
  # With no price an on-close order is Market On Close, and with one it is Limit On Close.
  - order: { id: moc, side: buy, qty: 600, type: on-close }
  - order: { id: loc, side: sell, qty: 500, price: 9.90, type: on-close }
  - { at: "15:59:59", expect: { none: [{ type: trade }] } }

  # The continuous book joins in. It takes the offer at 10.06 to pair all 600 shares.
  - at: "16:00:00"
    expect: { events: [{ type: cross, kind: close, price: 10.06, qty: 600 }, { type: officialClose, price: 10.06 }] }
