# SR-NASDAQ-2016-126, notice (Release 34-78837), "Market Maker Peg Orders", fourth paragraph.
name: A Market Maker Peg comes within 4%
description: When the bid falls to $9.57 an order at $9.20 is too close to it, and backs off to $8.81.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.10, tier: 1 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - bands: { lower: 9.00, upper: 11.00 }
  - quote: { bid: 10.00, ask: 10.20 }
  - order: { id: bid, side: buy, qty: 100, price: 10.00, type: market-maker-peg, port: MM }
  - order: { id: offer, side: sell, qty: 100, price: 10.00, type: market-maker-peg, port: MM }

  # 4% under 9.57 is 9.1872, which rounds up to 9.19. The order is a penny above that.
  - quote: { bid: 9.57, ask: 10.20 }
  - expect: { events: [{ type: repriced, id: bid, displayed: 8.81 }] }

  # The other side, which the filing leaves out: 4% over 10.60 rounds down to 11.02, a penny above the order.
  - quote: { bid: 9.57, ask: 10.60 }
  - expect: { events: [{ type: repriced, id: offer, displayed: 11.44 }] }
