name: Price Bands under $0.75
description: For a stock that closed under $0.75 the bands are $0.15 or 75% away, whichever is less.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 0.50 }
  ZWZZT: { previousClose: 0.12 }
steps:
  - { at: "12:00:00", symbol: ZVZZT, expect: { events: [{ type: bands, lower: 0.35, upper: 0.65 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: bands, lower: 0.03, upper: 0.21 }] } }
