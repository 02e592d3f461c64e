name: A leveraged product's bands
description: In Tier 2 its ratio multiplies the 10%, and the $0.15 of a low-priced stock. An inverse product goes by the size of its ratio.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, leverage: 3 }
  ZWZZT: { previousClose: 0.50, leverage: -2 }
steps:
  - { symbol: ZVZZT, expect: { events: [{ type: bands, reference: 20.00, lower: 14.00, upper: 26.00 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: bands, reference: 0.50, lower: 0.20, upper: 0.80 }] } }
