name: A Post-Only IOC
description: With a time in force of IOC, a Post-Only Order takes what passes the fee test and the rest is cancelled.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.01 }
  - order: { id: s2, side: sell, qty: 100, price: 10.02 }
  - order: { id: b1, side: buy, qty: 200, price: 10.02, type: post-only, tif: ioc, port: OUCH }
  - expect: { events: [{ type: trade, sell: s1 }, { type: cancelled, id: b1, qty: 100 }], order: { id: s2, open: 100 } }
