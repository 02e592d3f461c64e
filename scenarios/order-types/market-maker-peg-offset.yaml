name: A Market Maker Peg with its own offset
description: With a custom offset the order follows every change in the quote, as a primary peg does.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: bid, side: buy, qty: 100, price: 10.50, type: market-maker-peg, offset: 0.25, port: MM }
  - order: { id: offer, side: sell, qty: 100, price: 9.50, type: market-maker-peg, offset: 0.25, port: MM }
  - expect: { events: [{ type: posted, id: bid, displayed: 9.75 }, { type: posted, id: offer, displayed: 10.35 }] }

  - quote: { bid: 10.01, ask: 10.09 }
  - expect: { order: { id: bid, displayed: 9.76 } }
  - expect: { order: { id: offer, displayed: 10.34 } }
