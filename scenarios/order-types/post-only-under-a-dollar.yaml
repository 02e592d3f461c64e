name: The Post-Only fee test under $1
description: Below a dollar a Post-Only Order takes only if its price improvement covers the fee of 0.30% of the value.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 0.50 }
steps:
  # The fee for taking at 0.50 is 0.0015 a share.
  - order: { id: s1, side: sell, qty: 1000, price: 0.5000 }
  - order: { id: b1, side: buy, qty: 1000, price: 0.5014, type: post-only, port: OUCH }
  - expect: { none: [{ type: trade }], order: { id: b1, displayed: 0.4999 } }
  - order: { id: b2, side: buy, qty: 1000, price: 0.5015, type: post-only, port: OUCH }
  - expect: { events: [{ type: trade, buy: b2, price: 0.5000 }] }
