name: The official close is corrected
description: The sale that set it is broken after the close, so it is sent again with the sale before.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 60.00 }
steps:
  - { at: "15:00:00", order: { id: b1, side: buy, qty: 100, price: 60.10 } }
  - order: { id: s1, side: sell, qty: 100, price: 60.10 }
  - { at: "15:55:00", order: { id: b2, side: buy, qty: 100, price: 63.00 } }
  - order: { id: s2, side: sell, qty: 100, price: 63.00 }
  - { at: "16:10:00", review: { match: 2 } }
  - expect:
      events:
        - { type: officialClose, price: 63.00 }
        - { type: review, outcome: broken }
        - { type: officialClose, price: 60.10, reason: close-corrected }
