name: A leveraged product's guideline
description: Its ratio makes 10% into 20%, so a trade 15% from the last sale stands.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, leverage: 2 }
steps:
  - bands: { lower: 10.00, upper: 30.00 }
  - print: { price: 20.00 }
  - order: { id: b1, side: buy, qty: 100, price: 23.00 }
  - order: { id: s1, side: sell, qty: 100, price: 23.00 }
  - print: { price: 20.00 }
  - order: { id: b2, side: buy, qty: 100, price: 24.00 }
  - order: { id: s2, side: sell, qty: 100, price: 24.00 }
  - review: { match: 1 }
  - review: { match: 2 }
  - expect: { events: [{ type: review, match: 1, outcome: stands }, { type: review, match: 2, outcome: broken }] }
