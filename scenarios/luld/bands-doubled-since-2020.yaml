name: Doubling since 24 February 2020
description: No bands are doubled at the open any more, and those of Tier 2 stocks over $3 are not doubled at the close.
date: 2020-02-24
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
  ZWZZT: { previousClose: 20.00, tier: 2 }
  ZXZZT: { previousClose: 2.00, tier: 2 }
steps:
  - { at: "09:40:00", symbol: ZVZZT, expect: { events: [{ type: bands, lower: 19.00 }], none: [{ lower: 18.00 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: bands, lower: 18.00, upper: 22.00 }] } }
  - { symbol: ZXZZT, expect: { events: [{ type: bands, lower: 1.60, upper: 2.40 }] } }

  - { at: "15:40:00", symbol: ZVZZT, expect: { events: [{ type: bands, lower: 18.00, upper: 22.00 }] } }
  - { symbol: ZWZZT, expect: { none: [{ type: bands }] } }
  - { symbol: ZXZZT, expect: { events: [{ type: bands, lower: 1.20, upper: 2.80 }] } }
