# Rules 4702(b)(5)(C) and 4703(l), SR-NASDAQ-2017-122, operative 2018-03-30: a Midpoint Peg Post-Only Order joins no cross.
name: A Midpoint Peg Post-Only Order sits out the Closing Cross
description: It does not meet a market-on-close order, and is cancelled at the close.
date: 2018-04-02
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:30:00", quote: { bid: 10.00, ask: 10.10 } }
  - order: { id: mid, side: buy, qty: 100, price: 10.10, type: midpoint-peg-post-only }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - expect: { order: { id: mid, ranked: 10.05 } }
  - { at: "16:00:00", expect: { none: [{ type: trade }], order: { id: mid, status: cancelled } } }
