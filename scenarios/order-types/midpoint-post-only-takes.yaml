name: A Midpoint Peg Post-Only Order takes
description: It takes a resting order that is at least half a cent better than the midpoint.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 1.10 }
steps:
  - quote: { bid: 1.10, ask: 1.13 }
  - order: { id: b1, side: buy, qty: 100, price: 1.12, type: non-displayed }
  # The midpoint is 1.115.
  - order: { id: s1, side: sell, qty: 100, price: 1.10, type: midpoint-peg-post-only }
  - expect: { events: [{ type: trade, buy: b1, sell: s1, price: 1.12 }] }
