name: A clearly erroneous trade is broken
description: Up to $25, a trade 10% or more from the last sale before it is broken on review, and a nearer one stands.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - bands: { lower: 15.00, upper: 25.00 }
  - print: { price: 20.00, qty: 100 }
  - order: { id: s1, side: sell, qty: 100, price: 21.99 }
  - order: { id: b1, side: buy, qty: 100, price: 21.99 }
  - print: { price: 20.00, qty: 100 }
  - order: { id: s2, side: sell, qty: 100, price: 22.00 }
  - order: { id: b2, side: buy, qty: 100, price: 22.00 }

  # Trades are numbered from 1 in each symbol. The shares of a broken trade do not go back on the book.
  - { at: +10m, review: { match: 1 } }
  - review: { match: 2 }
  - expect:
      events: [{ type: review, match: 1, outcome: stands }, { type: review, match: 2, outcome: broken }]
      order: { id: s2, open: 0 }
