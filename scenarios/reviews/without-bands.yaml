name: Reviews of trades that had no Price Bands
description: The bands' percentage takes the place of the guideline. An opening 6% away is broken in Tier 1, and one 5% away stands in Tier 2.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
  ZWZZT: { previousClose: 60.00 }
steps:
  - { at: "09:27:00", symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 10.60, type: on-open } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 10.60, type: on-open } }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 63.00, type: on-open } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 63.00, type: on-open } }
  - { at: "09:35:00", symbol: ZVZZT, review: { match: 1 } }
  - { symbol: ZVZZT, expect: { events: [{ type: review, outcome: broken }] } }
  - { symbol: ZWZZT, review: { match: 1 } }
  - { symbol: ZWZZT, expect: { events: [{ type: review, outcome: stands }] } }
