name: Trade-at and Reserve Size
description: At a protected price an incoming order gets only the shares that were displayed when it arrived.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: iceberg, side: buy, qty: 1000, display: 200, price: 10.00 }
  # Rule 4770(d)(9). The piece that replenishes the display is not for this order either.
  - order: { id: s1, side: sell, qty: 600, price: 10.00, tif: ioc }
  - expect:
      events: [{ type: trade, qty: 200 }, { type: cancelled, id: s1, qty: 400 }]
      order: { id: iceberg, open: 800, displayed: 10.00 }
