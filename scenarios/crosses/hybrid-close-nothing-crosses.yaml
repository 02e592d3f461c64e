# Rule 4754(b)(7)(B)(ii).
name: A halt that reaches the close with nothing to cross
description: The last sale here is the official close, and post-market trading follows.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "15:00:00", order: { id: b1, side: buy, qty: 100, price: 20.10 } }
  - order: { id: s1, side: sell, qty: 100, price: 20.10 }
  - halt: { reason: T1 }
  - { at: "15:59:00", resume: {} }
  - { at: "16:00:00", expect: { events: [{ type: officialClose, price: 20.10 }], none: [{ type: cross }] } }
  - order: { id: b2, side: buy, qty: 100, price: 20.20 }
  - order: { id: s2, side: sell, qty: 100, price: 20.20 }
  - expect: { events: [{ type: trade, buy: b2, taker: sell }] }
