name: Reserve Size on an IOC order
description: A Non-Displayed Order cannot have Reserve Size, unless it is IOC, when its whole size is processed.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 700, price: 10.00 }
  - order: { id: day, side: buy, qty: 1000, display: 100, price: 10.00, type: non-displayed }
  - expect: { events: [{ type: rejected, id: day, reason: reserve-not-displayed }] }
  - order: { id: now, side: buy, qty: 1000, display: 100, price: 10.00, type: non-displayed, tif: ioc }
  - expect: { events: [{ type: trade, buy: now, qty: 700 }, { type: cancelled, id: now, qty: 300 }] }
