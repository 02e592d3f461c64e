name: A Price to Display Order has one price
description: A market maker's attributed order that would lock a protected quote is both ranked and displayed one tick away.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  MM: { protocol: FIX, marketMaker: true }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  # It slides before it looks for a match, so it does not reach this offer at the protected price.
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  - order: { id: b1, side: buy, qty: 200, price: 10.02, type: price-to-display, port: MM }
  - expect:
      events: [{ type: posted, id: b1, ranked: 9.99, displayed: 9.99, attributable: true }]
      none: [{ type: trade }]

  # On FIX it follows the quote, and takes what it reaches on the way.
  - quote: { bid: 9.95, ask: 10.02 }
  - expect: { events: [{ type: trade, price: 10.00, qty: 100 }], order: { id: b1, ranked: 10.01, displayed: 10.01 } }
