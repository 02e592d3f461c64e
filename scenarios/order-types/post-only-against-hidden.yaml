name: A Post-Only Order locks a hidden order
description: Against a hidden order at its own limit, a Post-Only Order posts at that price and both rest.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.15, type: non-displayed }
  - order: { id: b1, side: buy, qty: 100, price: 10.15, type: post-only }
  - expect: { none: [{ type: trade }], order: { id: b1, ranked: 10.15, displayed: 10.15 } }
  - expect: { order: { id: s1, open: 100, ranked: 10.15 } }
