name: No trade through a protected quote
description: An order trades here at prices up to another venue's best quote, and no further.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.98, ask: 10.02 }
  - order: { id: s1, side: sell, qty: 100, price: 10.02 }
  - order: { id: s2, side: sell, qty: 100, price: 10.03 }
  # Regulation NMS Rule 611: matching the other venue's 10.02 is allowed, but paying 10.03 is not.
  - order: { id: b1, side: buy, qty: 200, price: 10.05, tif: ioc }
  - expect:
      events: [{ type: trade, sell: s1, price: 10.02 }, { type: cancelled, id: b1, qty: 100 }]
      order: { id: s2, open: 100 }
