# SR-NASDAQ-2016-126, notice (Release 34-78837), "Reserve Size", end of the third paragraph. The prices are ours.
name: A replenished piece can get another price
description: A new displayed piece slides away from a newly posted protected quote, while the reserve stays and trades first.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 9.95, ask: 10.05 }
  - order: { id: b1, side: buy, qty: 1000, display: 200, price: 10.00, type: price-to-display, port: MM }

  # Another venue locks the order, and then the displayed piece trades.
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: s1, side: sell, qty: 200, price: 10.00 }
  - expect: { events: [{ type: posted, id: b1, piece: display-2, qty: 200, ranked: 9.99, displayed: 9.99 }] }

  - order: { id: s2, side: sell, qty: 100, price: 9.99 }
  - expect: { events: [{ type: trade, buy: b1, price: 10.00, buyShown: false }] }
