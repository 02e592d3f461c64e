name: On OUCH, the port decides what follows a cross
description: When the quote that it crossed moves away, an OUCH or FLITE order stays or is cancelled, and never follows.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  KEEP: { protocol: OUCH, afterCross: keep } # the default
  CANCEL: { protocol: OUCH, afterCross: cancel }
steps:
  - quote: { bid: 9.95, ask: 10.00 }
  - order: { id: stays, side: buy, qty: 100, price: 10.02, port: KEEP }
  - order: { id: goes, side: buy, qty: 100, price: 10.02, port: CANCEL }
  - quote: { bid: 9.95, ask: 10.05 }
  - expect:
      events: [{ type: cancelled, id: goes, reason: cross-cleared }]
      order: { id: stays, ranked: 10.00, displayed: 9.99 }
