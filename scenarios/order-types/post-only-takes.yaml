name: A Post-Only Order takes when it pays
description: At $1 or more a Post-Only Order takes a resting order that improves on its limit by at least a cent.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.01 }
  - order: { id: s2, side: sell, qty: 100, price: 10.02 }
  - order: { id: b1, side: buy, qty: 300, price: 10.02, type: post-only }
  - expect:
      events: [{ type: trade, sell: s1, price: 10.01, reason: post-only-takes }]
      none: [{ type: trade, sell: s2 }]
      order: { id: b1, open: 200, displayed: 10.01 }
