name: A firm's own shares do not count toward its minimum
description: With self-match prevention on, shares that the order may not trade with cannot make up its minimum.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
ports:
  X: { firm: XRAY, protocol: FIX, selfMatch: cancel-oldest }
  Y: { firm: YANK, protocol: FIX }
steps:
  - order: { id: own, side: sell, qty: 100, price: 10.00, port: X }
  - order: { id: other, side: sell, qty: 100, price: 10.00, port: Y }
  - order: { id: b1, side: buy, qty: 200, minQty: 200, price: 10.00, port: X }
  - expect: { events: [{ type: cancelled, id: b1, qty: 200 }], none: [{ type: trade }], order: { id: other, open: 100 } }
