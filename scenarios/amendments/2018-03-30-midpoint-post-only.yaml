# Rules 4702(b)(5)(C) and 4703(l). The date is assumed. It was Good Friday, so the second day is 2018-04-02.
name: A Midpoint Peg Post-Only Order leaves the crosses
description: It used to join the Closing Cross. From 2018-03-30 it is cancelled at the close, unfilled.
date: 2018-03-29
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:30:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: mid1, side: buy, qty: 100, price: 10.10, type: midpoint-peg-post-only }
  - order: { id: moc1, side: sell, qty: 100, type: on-close }
  - { at: "16:00:00", expect: { events: [{ type: trade, buy: mid1, sell: moc1, price: 10.05, cross: close }] } }
  - nextDay: {}
  - { at: "15:30:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: mid2, side: buy, qty: 100, price: 10.10, type: midpoint-peg-post-only }
  - order: { id: moc2, side: sell, qty: 100, type: on-close }
  - { at: "16:00:00", expect: { none: [{ type: trade }], order: { id: mid2, status: cancelled } } }
