# Rule 4702(b)(12)(A) and (17)(A).
name: Orders that stay out of the Extended Trading Close
description: A port may opt out, and a limit must allow the official close. Its own orders are rejected before it starts and once it ends.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  OUT: { protocol: FIX, extendedClose: false }
steps:
  - { at: "15:54:00", order: { id: opted-out, side: buy, qty: 300, price: 10.00, type: on-close, port: OUT } }
  - order: { id: too-low, side: buy, qty: 100, price: 9.99, type: on-close }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - order: { id: early, side: sell, qty: 100, type: extended-trading-close }
  - { at: "16:00:00", order: { id: too-high, side: sell, qty: 100, price: 10.01, type: extended-trading-close } }
  - { at: "16:05:00", order: { id: late, side: sell, qty: 100, type: extended-trading-close } }
  - expect:
      events:
        - { type: rejected, id: early, reason: no-extended-close }
        - { type: cancelled, id: opted-out, qty: 200, time: "16:00:00" }
        - { type: cancelled, id: too-low, time: "16:00:00" }
        - { type: rejected, id: too-high, reason: limit-excludes-close }
        - { type: rejected, id: late, reason: no-extended-close }
