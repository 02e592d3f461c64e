name: Attribution
description: An attributable order is displayed with its firm's name, which gives it no better place in the queue.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  MM: { firm: MAKR, protocol: OUCH, marketMaker: true }
steps:
  - order: { id: anonymous, side: buy, qty: 100, price: 10.00 }
  - order: { id: named, side: buy, qty: 100, price: 10.00, type: price-to-display, port: MM }
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  - expect:
      events: [{ type: posted, id: named, firm: MAKR, attributable: true }, { type: trade, buy: anonymous }]
      none: [{ type: posted, id: anonymous, attributable: true }]
