name: Reopening on quotes
description: With no crossing interest there is no imbalance and no print, and the new bands form around the quote's midpoint.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
  ZWZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { symbol: ZVZZT, pause: down }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 18.30 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 18.50 } }
  - { symbol: ZWZZT, pause: down }
  - at: +5m
    symbol: ZVZZT
    expect: { events: [{ type: bands, reference: 18.40, lower: 17.48, upper: 19.32 }], none: [{ type: cross }] }

  # With no quote either, they form around the band that was hit.
  - { symbol: ZWZZT, expect: { events: [{ type: bands, reference: 19.00, lower: 18.05, upper: 19.95 }] } }
