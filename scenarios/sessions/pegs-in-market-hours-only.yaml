name: Pegged and market orders need Market Hours
description: They are rejected before the open and after the close, and a resting peg ends at the close.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:00:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: early, side: buy, qty: 100, price: 10.10, type: midpoint-peg-post-only }
  - { at: "15:00:00", order: { id: peg, side: buy, qty: 100, peg: midpoint } }
  - { at: "16:00:00", order: { id: late, side: buy, qty: 100 } }
  - expect:
      events:
        - { type: rejected, id: early, reason: market-hours-only }
        - { type: cancelled, id: peg, time: "16:00:00" }
        - { type: rejected, id: late, reason: market-hours-only }
