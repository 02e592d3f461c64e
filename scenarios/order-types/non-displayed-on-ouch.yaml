name: On OUCH, a crossed Non-Displayed Order is cancelled
description: An OUCH or FLITE hidden order survives a quote that locks it, but not one that crosses it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.05 }
  - order: { id: b1, side: buy, qty: 100, price: 10.00, type: non-displayed, port: OUCH }
  - quote: { bid: 9.95, ask: 10.00 }
  - expect: { order: { id: b1, status: open, ranked: 10.00 } }
  - quote: { bid: 9.95, ask: 9.99 }
  - expect: { events: [{ type: cancelled, id: b1, reason: crossed-by-quote }] }
