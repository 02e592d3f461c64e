# SR-NASDAQ-2016-126, notice (Release 34-78837), "Market Maker Peg Orders", second paragraph.
name: A Market Maker Peg enters 8% from the bid
description: With a best bid of $10 and a Designated Percentage of 8%, the order is priced at $9.20.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 10.00, ask: 10.20 }
  - order: { id: bid, side: buy, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - expect: { order: { id: bid, ranked: 9.20, displayed: 9.20 } }

  # The filing gives only the bid. The offer is 10.20 x 1.08 = 11.016, rounded down to stay within 8%.
  - order: { id: offer, side: sell, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - expect: { order: { id: offer, ranked: 11.01, displayed: 11.01 } }
