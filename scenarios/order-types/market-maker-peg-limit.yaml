name: A Market Maker Peg runs into its limit
description: The order is sent back when its limit keeps it from the price that the market maker must quote.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 10.00, ask: 10.20 }
  # The offer would have to be 11.01 or less.
  - order: { id: offer, side: sell, qty: 100, price: 11.02, type: market-maker-peg, port: MM }
  - expect: { events: [{ type: rejected, id: offer, reason: limit-outside-percentage }] }

  - order: { id: bid, side: buy, qty: 100, price: 9.20, type: market-maker-peg, port: MM }
  - quote: { bid: 10.17, ask: 10.20 }
  - expect: { events: [{ type: posted, id: bid, displayed: 9.20 }, { type: cancelled, id: bid, reason: peg-limit-reached }] }
