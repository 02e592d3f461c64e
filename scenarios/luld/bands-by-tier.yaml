name: Price Bands by tier
description: For a stock that closed over $3 the bands are 5% from the Reference Price in Tier 1, and 10% in Tier 2.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 100.00, tier: 1 }
  ZWZZT: { previousClose: 100.00, tier: 2 }
steps:
  # Nothing traded at the open, so the Reference Price is the previous close.
  - { at: "12:00:00", symbol: ZVZZT, expect: { events: [{ type: bands, reference: 100.00, lower: 95.00, upper: 105.00 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: bands, reference: 100.00, lower: 90.00, upper: 110.00 }] } }
