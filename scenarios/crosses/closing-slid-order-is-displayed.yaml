name: In the Closing Cross a slid order ranks at its displayed price
description: It shows 20.00, and so fills ahead of the limit-on-close order at 19.95.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: '15:00:00', quote: { ask: 20.01 } }
  - order: { id: slid, side: buy, qty: 100, price: 20.01 }
  - order: { id: loc, side: buy, qty: 100, price: 19.95, type: on-close }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - { at: '16:00:01', expect: { order: { id: slid, status: filled } } }
