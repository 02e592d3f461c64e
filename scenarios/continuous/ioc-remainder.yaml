name: What an IOC order cannot fill is cancelled
description: An Immediate-or-Cancel order takes what is there and never rests.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 50, price: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.00, tif: ioc }
  - expect:
      events: [{ type: trade, price: 10.00, qty: 50 }, { type: cancelled, id: b1, qty: 50, reason: ioc }]
      none: [{ type: posted, id: b1 }]
      order: { id: b1, status: cancelled, open: 0 }
