name: A cross of market orders alone
description: With no limit on either side, the cross is at the last execution here.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: last-buy, side: buy, qty: 100, price: 9.95 }
  - order: { id: last-sell, side: sell, qty: 100, price: 9.95 }
  - pause: down
  - order: { id: b1, side: buy, qty: 300 }
  - order: { id: s1, side: sell, qty: 300 }
  - { at: +5m, expect: { events: [{ type: cross, price: 9.95, qty: 300 }] } }
