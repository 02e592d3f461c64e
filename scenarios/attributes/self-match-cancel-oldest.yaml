name: Self-match prevention that cancels the resting order
description: The firm's resting order is cancelled whole, and its new order goes on to the next in line.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  DESK: { protocol: OUCH, selfMatch: cancel-oldest }
  OTHER: { firm: BETA, protocol: OUCH }
steps:
  - order: { id: own, side: sell, qty: 500, price: 10.00, port: DESK }
  - order: { id: other, side: sell, qty: 100, price: 10.00, port: OTHER }
  - order: { id: b1, side: buy, qty: 100, price: 10.00, port: DESK }
  - expect: { events: [{ type: cancelled, id: own, qty: 500, reason: self-match }, { type: trade, sell: other }] }
