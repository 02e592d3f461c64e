name: A Supplemental Order fills an order that would route
description: It waits at the NBBO and trades last, only with a routable order that it can fill in full.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.05, bidSize: 1000 }
  - order: { id: extra, side: buy, qty: 500, price: 10.02, type: supplemental, port: OUCH }
  - order: { id: hidden, side: buy, qty: 100, price: 10.00, type: non-displayed }

  # All other liquidity here goes first. The Supplemental Order then saves the trip to the other venue.
  - order: { id: s1, side: sell, qty: 300, price: 10.00, routable: true }
  - expect:
      events:
        - { type: trade, buy: hidden, qty: 100 }
        - { type: trade, buy: extra, price: 10.00, qty: 200, rule: 4757(a)(1)(D) }
      none: [{ type: routed }]
