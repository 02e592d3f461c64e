# Rule 4702(b)(12)(A).
name: A cap between two ticks
description: The reference price is the midpoint, 10.025. It rounds up with buys left over, and down with sells left over.
date: 2018-01-16
symbols:
  ZVZZT: { previousClose: 10.00 }
  ZWZZT: { previousClose: 10.00 }
steps:
  - { at: "15:40:00", symbol: ZVZZT, order: { id: bid, side: buy, qty: 100, price: 10.00 } }
  - { symbol: ZVZZT, order: { id: offer, side: sell, qty: 100, price: 10.05 } }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 200, type: on-close } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, type: on-close } }
  - { symbol: ZWZZT, order: { id: bid, side: buy, qty: 100, price: 10.00 } }
  - { symbol: ZWZZT, order: { id: offer, side: sell, qty: 100, price: 10.05 } }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, type: on-close } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 200, type: on-close } }
  - { at: "15:50:01", symbol: ZVZZT, order: { id: late, side: buy, qty: 100, price: 10.50, type: on-close } }
  - { symbol: ZVZZT, expect: { events: [{ type: held, id: late, price: 10.03, reason: late-on-close-capped }] } }
  - { symbol: ZWZZT, order: { id: late, side: buy, qty: 100, price: 10.50, type: on-close } }
  - { symbol: ZWZZT, expect: { events: [{ type: held, id: late, price: 10.02, reason: late-on-close-capped }] } }
