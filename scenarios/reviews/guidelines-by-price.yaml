name: The guideline narrows as the price rises
description: It is 5% for a last sale over $25, and 3% for one over $50.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 40.00 }
  ZWZZT: { previousClose: 100.00 }
steps:
  - { symbol: ZVZZT, print: { price: 40.00, qty: 100 } }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 38.00 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 38.00 } }
  - { symbol: ZVZZT, review: { match: 1 } }
  - { symbol: ZVZZT, expect: { events: [{ type: review, outcome: broken }] } }

  - { symbol: ZWZZT, print: { price: 100.00, qty: 100 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 103.00 } }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 103.00 } }
  - { symbol: ZWZZT, review: { match: 1 } }
  - { symbol: ZWZZT, expect: { events: [{ type: review, outcome: broken }] } }
