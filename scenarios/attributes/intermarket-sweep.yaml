name: An Intermarket Sweep Order
description: The sender has taken the better quotes elsewhere, so an ISO trades through them and may post across them.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.98, ask: 10.02 }
  - order: { id: s1, side: sell, qty: 100, price: 10.04 }
  - order: { id: b1, side: buy, qty: 300, price: 10.05, iso: true }
  - expect:
      events: [{ type: trade, price: 10.04, qty: 100, reason: intermarket-sweep }]
      none: [{ type: routed }]
      order: { id: b1, open: 200, displayed: 10.05 }
