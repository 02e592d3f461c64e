# SR-NASDAQ-2016-126, notice (Release 34-78837), "Market Maker Peg Orders", third paragraph.
name: A Market Maker Peg reaches the Defined Limit
description: When the bid rises to $10.17 an order at $9.20 is more than 9.5% away, and goes back to 8%.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 10.00, ask: 10.20 }
  - order: { id: bid, side: buy, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - order: { id: offer, side: sell, qty: 100, price: 10.00, type: market-maker-peg, port: MM }

  # The notice prints $9.35. But 10.17 x 0.92 = 9.3564, and its next sentence rounds so as to stay within 8%.
  - quote: { bid: 10.17, ask: 10.20 }
  - expect: { events: [{ type: repriced, id: bid, displayed: 9.36 }], none: [{ type: repriced, id: offer }] }

  # The other side, which the filing leaves out: 11.01 is 9.55% over 10.05, and 10.05 x 1.08 = 10.854.
  - quote: { bid: 10.00, ask: 10.05 }
  - expect: { events: [{ type: repriced, id: offer, displayed: 10.85 }], none: [{ type: repriced, id: bid }] }
