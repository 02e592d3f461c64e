name: A Post-Only Order steps back from a displayed order
description: Rather than take at its own limit, a Post-Only Order posts one tick away.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.15 }
  - order: { id: b1, side: buy, qty: 100, price: 10.15, type: post-only }
  - expect: { none: [{ type: trade }], order: { id: b1, ranked: 10.14, displayed: 10.14 } }

  # On FIX it goes to its limit when the book allows.
  - cancel: { id: s1 }
  - expect: { events: [{ type: repriced, id: b1, displayed: 10.15 }] }
