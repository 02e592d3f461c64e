# Rules 4703(l), 4754(b)(2)(F) and 4754(b)(3).
name: A locked hidden order in the Closing Cross
description: It counts as 9.99, and fills after a newer order at its own price. As it fills only in part, the cross is at 10.00.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:40:00", order: { id: hidden, side: buy, qty: 300, price: 10.00, type: non-displayed } }
  - order: { id: post, side: sell, qty: 100, price: 10.00, type: post-only }
  - order: { id: loc, side: buy, qty: 100, price: 10.00, type: on-close }
  - order: { id: moc, side: sell, qty: 200, type: on-close }
  - at: "16:00:00"
    expect:
      events:
        - { type: cross, price: 10.00, qty: 200 }
        - { type: trade, buy: loc, qty: 100 }
        - { type: trade, buy: hidden, qty: 100 }
