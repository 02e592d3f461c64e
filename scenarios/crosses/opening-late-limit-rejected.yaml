# Rule 4702(b)(9)(A).
name: When a late limit-on-open order is rejected
description: With no indicator at 09:28, the previous close is the cap. This port chose to have an order beyond it rejected.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  STRICT: { protocol: FIX, lateOrders: reject }
steps:
  - { at: "09:29:00", order: { id: beyond, side: buy, qty: 100, price: 10.01, type: on-open, port: STRICT } }
  - order: { id: at-cap, side: buy, qty: 100, price: 10.00, type: on-open, port: STRICT }
  - expect:
      events: [{ type: rejected, id: beyond, reason: late-on-open-beyond-cap }, { type: held, id: at-cap, price: 10.00 }]
