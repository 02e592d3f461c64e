name: The guidelines double outside Market Hours
description: Before the open a $20 stock must trade 20% away for the trade to be broken.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "08:00:00", print: { price: 20.00, qty: 100 } }
  - order: { id: s1, side: sell, qty: 100, price: 23.00 }
  - order: { id: b1, side: buy, qty: 100, price: 23.00 }
  - print: { price: 20.00, qty: 100 }
  - order: { id: s2, side: sell, qty: 100, price: 24.00 }
  - order: { id: b2, side: buy, qty: 100, price: 24.00 }
  - review: { match: 1 }
  - review: { match: 2 }
  - expect: { events: [{ type: review, match: 1, outcome: stands }, { type: review, match: 2, outcome: broken }] }
