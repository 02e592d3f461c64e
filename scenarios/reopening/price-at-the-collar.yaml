name: A price equal to the collar passes
description: Only a price outside the collars is an imbalance.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
  ZWZZT: { previousClose: 20.00, tier: 1 }
steps:
  # Both lower collars are 18.05.
  - { symbol: ZVZZT, pause: down }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 18.05 } }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 18.05 } }
  - { symbol: ZWZZT, pause: down }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 18.04 } }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 18.04 } }
  - { at: +5m, symbol: ZVZZT, expect: { events: [{ type: cross, price: 18.05 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: collars, extension: 1 }], none: [{ type: cross }] } }
