name: The filing window
description: A filing must come within 30 minutes, or within 60 for a trade more than three times the guideline away.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", bands: { lower: 10.00, upper: 30.00 } }
  - print: { price: 20.00, qty: 100 }
  - order: { id: s1, side: sell, qty: 100, price: 23.00 }
  - order: { id: b1, side: buy, qty: 100, price: 23.00 }
  - print: { price: 20.00, qty: 100 }
  - order: { id: s2, side: sell, qty: 100, price: 27.00 }
  - order: { id: b2, side: buy, qty: 100, price: 27.00 }
  - { at: "10:30:01", review: { match: 1 } }
  - { at: "10:59:00", review: { match: 2 } }
  - expect: { events: [{ type: review, match: 1, outcome: late }, { type: review, match: 2, outcome: broken }] }
