name: A replace counts the shares already filled
description: The size on a replace is the total for the chain of orders, so a fill in flight cannot be repeated.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: b1, side: buy, qty: 500, price: 10.00, port: OUCH }
  - order: { id: s1, side: sell, qty: 100, price: 10.00 }
  # 500 in all, of which 100 have traded.
  - replace: { id: b1, newId: b2, qty: 500, price: 10.01 }
  - expect: { events: [{ type: replaced, id: b1, newId: b2, open: 400 }], order: { id: b2, open: 400, ranked: 10.01 } }
  - expect: { order: { id: b1, status: replaced, open: 0 } }
