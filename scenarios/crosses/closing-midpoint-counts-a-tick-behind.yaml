name: In a Test Group's Closing Cross an order at the midpoint counts at the tick behind it
description: The buy is ranked at 50.125, which is no price for a cross, so it pairs at 50.10.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 50.20, group: G2 }
steps:
  - { at: '15:00:00', quote: { bid: 50.00, ask: 50.25 } }
  - order: { id: mid, side: buy, qty: 100, peg: midpoint }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - { at: '16:00:00', expect: { events: [{ type: cross, kind: close, price: 50.10, qty: 100 }] } }
