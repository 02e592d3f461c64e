name: Price to Display with Reserve Size in Test Group Three
description: If it would lock a protected quote, its displayed piece ranks a nickel away and its reserve at the midpoint.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
ports:
  MM: { protocol: RASH, marketMaker: true }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 1000, display: 200, price: 10.10, type: price-to-display, port: MM }
  - expect:
      events:
        - { type: posted, piece: display-1, qty: 200, ranked: 10.05, displayed: 10.05 }
        - { type: posted, piece: reserve, qty: 800, ranked: 10.075, displayed: null }

  # The reserve has the better price, so it trades first.
  - order: { id: s1, side: sell, qty: 100, price: 10.05 }
  - expect: { events: [{ type: trade, buy: b1, price: 10.075, buyShown: false }] }
