name: A quote locks an order with Reserve Size
description: In Test Group Three the reserve could not trade at the locked price, so the order slides as it would on entry.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.15 }
  - order: { id: b1, side: buy, qty: 1000, display: 200, price: 10.10 }
  # SR-NASDAQ-2016-126, approval order, section II.B.2, last sentence.
  - quote: { bid: 10.00, ask: 10.10 }
  - expect:
      events: [{ type: repriced, piece: reserve, ranked: 10.075 }]
      order: { id: b1, ranked: 10.075, displayed: 10.05 }
