name: Self-match prevention that cancels the new order
description: The new order trades until it meets its own firm, and there the rest of it is cancelled.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  DESK: { protocol: OUCH, selfMatch: cancel-newest }
  OTHER: { firm: BETA, protocol: OUCH }
steps:
  - order: { id: other, side: sell, qty: 100, price: 10.00, port: OTHER }
  # The incoming order's port decides. This one, on the firm's FIX port, has no prevention of its own.
  - order: { id: own, side: sell, qty: 100, price: 10.00, port: FIX }
  - order: { id: b1, side: buy, qty: 300, price: 10.00, port: DESK }
  - expect:
      events: [{ type: trade, sell: other }, { type: cancelled, id: b1, qty: 200, reason: self-match }]
      order: { id: own, open: 100 }
