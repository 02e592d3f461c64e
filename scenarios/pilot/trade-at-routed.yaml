name: The exception for routed ISOs
description: A routable order reaches hidden shares once the exchange has taken the full protected quote at that price.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10, bidSize: 200 }
  - order: { id: hidden, side: buy, qty: 500, price: 10.00, type: non-displayed }
  - order: { id: shown, side: buy, qty: 100, price: 10.00 }
  - order: { id: s1, side: sell, qty: 600, price: 10.00, routable: true }
  - expect:
      events:
        - { type: trade, buy: shown, qty: 100 }
        - { type: routed, id: s1, price: 10.00, qty: 200 }
        - { type: trade, buy: hidden, qty: 300, reason: trade-at-routed }
