name: On OUCH, the port decides what follows a lock
description: When the quote that it locked moves away, an OUCH or FLITE order stays, is cancelled or goes to its limit.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  STAY: { protocol: OUCH, afterLock: stay } # the default
  CANCEL: { protocol: OUCH, afterLock: cancel }
  ADJUST: { protocol: OUCH, afterLock: adjust }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: stays, side: buy, qty: 100, price: 10.00, port: STAY }
  - order: { id: goes, side: buy, qty: 100, price: 10.00, port: CANCEL }
  - order: { id: moves, side: buy, qty: 100, price: 10.00, port: ADJUST }
  - quote: { bid: 9.95, ask: 10.01 }
  - expect: { events: [{ type: cancelled, id: goes, reason: lock-cleared }] }
  - expect: { order: { id: stays, ranked: 10.00, displayed: 9.99 } }
  - expect: { order: { id: moves, ranked: 10.00, displayed: 10.00 } }
