name: A cancel that comes after the fill
description: A cancel for an order that has filled is rejected as too late, and the fill stands.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.00 }
  - cancel: { id: s1 }
  - expect:
      events: [{ type: trade, sell: s1, qty: 100 }, { type: rejected, id: s1, reason: too-late }]
      none: [{ type: cancelled }]
      order: { id: s1, status: filled }
