# Rule 4702(b)(12)(A).
name: When a late limit-on-close order is rejected
description: A port may choose that over repricing. In the second stock no indicator gave a reference price, so none is taken at all.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 10.00 }
ports:
  STRICT: { protocol: FIX, lateOrders: reject }
steps:
  - { at: "15:40:00", symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 10.00, type: on-close } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 10.00, type: on-close } }
  - { at: "15:55:00", symbol: ZVZZT, order: { id: beyond, side: buy, qty: 100, price: 10.01, type: on-close, port: STRICT } }
  - { symbol: ZVZZT, order: { id: at-cap, side: buy, qty: 100, price: 10.00, type: on-close, port: STRICT } }
  - symbol: ZVZZT
    expect:
      events: [{ type: rejected, id: beyond, reason: late-on-close-beyond-cap }, { type: held, id: at-cap, price: 10.00 }]
  - { symbol: ZWZZT, order: { id: late, side: buy, qty: 100, price: 10.00, type: on-close } }
  - { symbol: ZWZZT, expect: { events: [{ type: rejected, id: late, reason: no-closing-reference }] } }
