name: The Halt Cross goes to the order left unfilled
description: If prices still tie, the cross takes the limit of an order that keeps some of its shares.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - pause: down
  - order: { id: b1, side: buy, qty: 500, price: 10.10 }
  - order: { id: s1, side: sell, qty: 300, price: 10.00 }
  - { at: +5m, expect: { events: [{ type: cross, price: 10.10, qty: 300 }], order: { id: b1, open: 200 } } }
