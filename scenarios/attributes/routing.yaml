name: A routable order takes other venues' quotes
description: It goes to the best price wherever that is, uses up the quotes that it takes, and posts the rest here.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { venue: ARCA, bid: 9.95, ask: 10.01, askSize: 200 }
  - quote: { venue: BATS, bid: 9.95, ask: 10.03, askSize: 100 }
  - order: { id: s1, side: sell, qty: 100, price: 10.02 }
  - order: { id: b1, side: buy, qty: 500, price: 10.03, routable: true }
  - expect:
      events:
        - { type: routed, id: b1, venue: ARCA, price: 10.01, qty: 200 }
        - { type: trade, sell: s1, price: 10.02, qty: 100 }
        - { type: routed, id: b1, venue: BATS, price: 10.03, qty: 100 }
        - { type: nbbo, bid: 10.03, ask: null }
      order: { id: b1, open: 100, displayed: 10.03 }
