name: Pegged orders in a pause
description: Midpoint orders are cancelled, other pegs join the cross at their last price, and new pegs are rejected.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: midpoint, side: buy, qty: 100, peg: midpoint }
  - order: { id: primary, side: buy, qty: 100, peg: primary }
  - pause: down
  - order: { id: new, side: buy, qty: 100, peg: primary }
  - expect: { events: [{ type: cancelled, id: midpoint, reason: halt }, { type: rejected, id: new, reason: halted }] }

  - quote: { bid: 9.50, ask: 10.10 }
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  - { at: +5m, expect: { events: [{ type: trade, buy: primary, price: 10.00, cross: halt }] } }
