name: The Closing Cross stays near the quote
description: With this exchange quoting $10.00 by $11.00, the cross must be from $8.95 to $12.05.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.50 }
  ZWZZT: { previousClose: 10.50 }
steps:
  # The threshold is 10% of the midpoint, or 1.05. A penny further would pair all 1,000 shares.
  - { at: "15:45:00", symbol: ZVZZT, order: { id: bid, side: buy, qty: 100, price: 10.00 } }
  - { symbol: ZVZZT, order: { id: offer, side: sell, qty: 100, price: 11.00 } }
  - { symbol: ZVZZT, order: { id: moc, side: buy, qty: 1000, type: on-close } }
  - { symbol: ZVZZT, order: { id: inside, side: sell, qty: 500, price: 12.05, type: on-close } }
  - { symbol: ZVZZT, order: { id: outside, side: sell, qty: 400, price: 12.06, type: on-close } }

  - { symbol: ZWZZT, order: { id: bid, side: buy, qty: 100, price: 10.00 } }
  - { symbol: ZWZZT, order: { id: offer, side: sell, qty: 100, price: 11.00 } }
  - { symbol: ZWZZT, order: { id: moc, side: sell, qty: 1000, type: on-close } }
  - { symbol: ZWZZT, order: { id: inside, side: buy, qty: 500, price: 8.95, type: on-close } }
  - { symbol: ZWZZT, order: { id: outside, side: buy, qty: 400, price: 8.94, type: on-close } }

  - { at: "16:00:00", symbol: ZVZZT, expect: { events: [{ type: cross, price: 12.05, qty: 600 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: cross, price: 8.95, qty: 600 }] } }
