name: A broken trade is not the last sale
description: The next trade is measured against the price before it, and stands.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "08:00:00", order: { id: b1, side: buy, qty: 100, price: 7.00 } }
  - order: { id: s1, side: sell, qty: 100, price: 7.00 }
  - review: { match: 1 }
  - expect: { events: [{ type: review, outcome: broken }] }
  - { at: +10m, order: { id: b2, side: buy, qty: 100, price: 10.00 } }
  - order: { id: s2, side: sell, qty: 100, price: 10.00 }
  - review: { match: 2 }
  - expect: { events: [{ type: review, match: 2, outcome: stands }] }
