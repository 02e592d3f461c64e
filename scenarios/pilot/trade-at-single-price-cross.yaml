name: The exception for a single-price cross
description: Hidden shares trade in the Closing Cross even at another venue's protected price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - { at: "15:45:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: hidden, side: buy, qty: 500, price: 10.00, type: non-displayed }
  - order: { id: s1, side: sell, qty: 300, price: 10.00, type: on-close }
  - { at: "16:00:00", expect: { events: [{ type: trade, buy: hidden, price: 10.00, qty: 300, cross: close }] } }
