name: Minimum Quantity on entry
description: The order trades only if its minimum is there to be had, counting all the orders that it can reach.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  - order: { id: s2, side: sell, qty: 200, price: 10.01 }
  - order: { id: b1, side: buy, qty: 500, minQty: 400, price: 10.01, tif: ioc }
  - expect: { events: [{ type: cancelled, id: b1, qty: 500, reason: minimum-not-met }], none: [{ type: trade }] }

  # A displayed order with a minimum never rests: it is handled as IOC.
  - order: { id: b2, side: buy, qty: 500, minQty: 300, price: 10.01 }
  - expect: { events: [{ type: trade, qty: 100 }, { type: trade, qty: 200 }, { type: cancelled, id: b2, qty: 200 }] }
