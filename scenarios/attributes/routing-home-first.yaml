name: At one price, this exchange goes before routing
description: A routable order takes the shares here before the same price elsewhere, and leaves what it does not need.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.02, askSize: 300 }
  - order: { id: s1, side: sell, qty: 100, price: 10.02, type: non-displayed }
  - order: { id: b1, side: buy, qty: 200, price: 10.02, routable: true }
  - expect:
      events:
        - { type: trade, sell: s1, qty: 100 }
        - { type: routed, id: b1, qty: 100 }
        - { type: quote, venue: AWAY, ask: 10.02, askSize: 200 }
