name: Discretion
description: The order shows one price, and takes any offer that appears within a hidden range beyond it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: b1, side: buy, qty: 300, price: 10.00, discretion: 10.03 }
  - order: { id: far, side: sell, qty: 100, price: 10.04 }
  - expect: { none: [{ type: trade }], order: { id: b1, displayed: 10.00 } }

  # The range has no place on the book: the offer posts, and b1 takes it.
  - order: { id: near, side: sell, qty: 100, price: 10.03 }
  - expect:
      events: [{ type: trade, buy: b1, sell: near, price: 10.03, taker: buy, reason: discretion }]
      order: { id: b1, open: 200, displayed: 10.00 }
