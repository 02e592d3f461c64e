name: Arrival order does not set the cross price
description: The same two orders cross at one price whichever came first, here the previous close since nothing has traded.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.06 }
  ZWZZT: { previousClose: 10.06 }
steps:
  - { symbol: ZVZZT, pause: down }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 10.10 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100, price: 10.00 } }
  - { symbol: ZWZZT, pause: down }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100, price: 10.00 } }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100, price: 10.10 } }
  - { at: +5m, symbol: ZVZZT, expect: { events: [{ type: cross, price: 10.06, qty: 100 }] } }
  - { symbol: ZWZZT, expect: { events: [{ type: cross, price: 10.06, qty: 100 }] } }
