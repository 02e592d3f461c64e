name: A slid order trades at the midpoint
description: In Test Group Three an order that would lock a quote shows a nickel away and ranks at the midpoint of the NBBO.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 9.90, ask: 10.10 }
  # Its own display makes the NBBO 10.05 by 10.10.
  - order: { id: b1, side: buy, qty: 200, price: 10.10 }
  - expect: { order: { id: b1, ranked: 10.075, displayed: 10.05 } }
  - order: { id: s1, side: sell, qty: 100, price: 10.05 }
  - expect: { events: [{ type: trade, buy: b1, price: 10.075 }] }
