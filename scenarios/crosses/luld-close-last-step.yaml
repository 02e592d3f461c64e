# Rule 4754(b)(6)(D)(iv).
name: The LULD Closing Cross's last step
description: With sells left over it runs at the lower Benchmark Price, 10% under the band of 18.00. With nothing left over it runs at that band.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
  ZWZZT: { previousClose: 20.00 }
steps:
  - { at: "15:54:00", symbol: ZVZZT, order: { id: moc-sell, side: sell, qty: 500, type: on-close } }
  - { symbol: ZVZZT, order: { id: moc-buy, side: buy, qty: 300, type: on-close } }
  - { at: "15:59:00", symbol: ZVZZT, pause: down }
  - { symbol: ZWZZT, pause: down }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 19.00 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 17.00 } }
  - { at: "16:00:00", symbol: ZVZZT, expect: { events: [{ type: cross, kind: luld-close, price: 16.20, qty: 300 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: cross, kind: luld-close, price: 18.00, qty: 100 }] } }
