name: An OUCH order that locked is always adjusted
description: In Test Group Three it goes to its limit when the lock clears, whatever its port has chosen.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
ports:
  DESK: { protocol: OUCH, afterLock: cancel }
steps:
  # SR-NASDAQ-2016-171, footnotes 10, 13 and 17.
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: comply, side: buy, qty: 100, price: 10.10, port: DESK }
  - order: { id: hidden, side: buy, qty: 100, price: 10.10, type: non-displayed, port: DESK }
  - order: { id: post, side: buy, qty: 100, price: 10.10, type: post-only, port: DESK }
  - quote: { bid: 10.00, ask: 10.15 }
  - expect: { none: [{ type: cancelled }], order: { id: comply, ranked: 10.10, displayed: 10.10 } }
  - expect: { order: { id: hidden, ranked: 10.10, displayed: null } }
  - expect: { order: { id: post, ranked: 10.10, displayed: 10.10 } }
