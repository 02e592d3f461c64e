# SR-NASDAQ-2016-126, notice (Release 34-78837), "Market Maker Peg Orders", last paragraph.
name: A low-priced Market Maker Peg can be reached
description: On the $0.05 increment the bid can fall all the way to the order before the 4% test moves it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 1.40, tier: 2, group: G2 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 1.60, ask: 1.65 }
  # 1.60 x 0.72 = 1.152, rounded up.
  - order: { id: bid, side: buy, qty: 100, price: 1.70, type: market-maker-peg, port: MM }
  - expect: { order: { id: bid, displayed: 1.20 } }

  # 4% under 1.20 also rounds up to 1.20, and the order is not a tick above that. So it stays, and can be hit.
  - quote: { bid: 1.20, ask: 1.30 }
  - order: { id: s1, side: sell, qty: 100, price: 1.20 }
  - expect: { events: [{ type: trade, buy: bid, price: 1.20 }], none: [{ type: repriced }] }
