name: A partial cancel keeps priority
description: Cancelling some of an order's shares leaves the rest in its place, on every protocol.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: first, side: sell, qty: 500, price: 10.00, port: OUCH }
  - order: { id: second, side: sell, qty: 100, price: 10.00 }
  # `leave` is the number of shares to keep open.
  - cancel: { id: first, leave: 200 }
  - order: { id: b1, side: buy, qty: 100, price: 10.00 }
  - expect: { events: [{ type: cancelled, id: first, qty: 300, reason: user }, { type: trade, sell: first, qty: 100 }] }
  - cancel: { id: first }
  - expect: { events: [{ type: cancelled, id: first, qty: 100 }], order: { id: first, status: cancelled, open: 0 } }
