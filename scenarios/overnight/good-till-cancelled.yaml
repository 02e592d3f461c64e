name: Good-till-Cancelled orders keep their priority
description: They outlive the day, in their old order and ahead of the next day's orders.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: day, side: buy, qty: 100, price: 10.00 }
  - order: { id: first, side: buy, qty: 100, price: 10.00, tif: gtc }
  - order: { id: second, side: buy, qty: 100, price: 10.00, tif: gtc }
  - nextDay: { date: 2017-11-21 }
  - order: { id: new, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 200, price: 10.00 }
  - expect:
      events: [{ type: cancelled, id: day, reason: expired }, { type: trade, buy: first }, { type: trade, buy: second }]
      order: { id: new, open: 100 }
