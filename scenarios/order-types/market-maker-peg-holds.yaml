name: A Market Maker Peg holds between its two limits
description: The order stays put until it is 9.5% from the Reference Price, or a tick inside 4% of it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - bands: { lower: 9.00, upper: 11.00 }
  - quote: { bid: 10.00, ask: 10.20 }
  - order: { id: bid, side: buy, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - order: { id: offer, side: sell, qty: 100, price: 10.00, type: market-maker-peg, port: MM }

  # Each quote stops a penny short of one that would move an order: see filing-examples/.
  - quote: { bid: 10.16, ask: 10.59 }
  - quote: { bid: 9.58, ask: 10.06 }
  - expect: { none: [{ type: repriced }], order: { id: bid, displayed: 9.20 } }
  - expect: { order: { id: offer, displayed: 11.01 } }
