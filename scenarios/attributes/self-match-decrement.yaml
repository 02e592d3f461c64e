name: Self-match prevention by decrement
description: When a firm's orders would trade with each other, the smaller size comes off both.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  DESK: { protocol: OUCH, selfMatch: decrement }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.00, port: DESK }
  - order: { id: b1, side: buy, qty: 300, price: 10.00, port: DESK }
  - expect: { events: [{ type: cancelled, id: b1, qty: 100, reason: self-match }], none: [{ type: trade }] }
  - expect: { order: { id: s1, status: cancelled } }
  - expect: { order: { id: b1, open: 200, displayed: 10.00 } }
