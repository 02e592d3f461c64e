name: Price to Comply with Reserve Size in Test Group Three
description: If it would lock a protected quote, both its displayed piece and its reserve rank at the midpoint.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 1000, display: 200, price: 10.10 }
  - expect:
      events:
        - { type: posted, piece: display-1, qty: 200, ranked: 10.075, displayed: 10.05 }
        - { type: posted, piece: reserve, qty: 800, ranked: 10.075, displayed: null }
