name: The last pause that can reopen
description: A period that ends just before 15:50 reopens the stock, and one that ends at 15:50 exactly goes to the close.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
  ZWZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:44:59", symbol: ZVZZT, pause: down }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 18.00 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 18.00 } }
  - { at: "15:45:00", symbol: ZWZZT, pause: down }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 18.00 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 18.00 } }
  - { at: "16:00:00", symbol: ZVZZT, expect: { events: [{ type: cross, kind: halt, time: "15:49:59" }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: cross, kind: luld-close, time: "16:00:00" }] } }
