name: Minimum Quantity on the book
description: A resting order trades only with one at least as large as its minimum, which shrinks to what is left.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: block, side: buy, qty: 700, minQty: 500, price: 10.00, type: non-displayed }
  - order: { id: s1, side: sell, qty: 400, price: 10.00, tif: ioc }
  - expect: { none: [{ type: trade }] }
  - order: { id: s2, side: sell, qty: 500, price: 10.00, tif: ioc }
  - order: { id: s3, side: sell, qty: 200, price: 10.00, tif: ioc }
  - expect: { events: [{ type: trade, sell: s2, qty: 500 }, { type: trade, sell: s3, qty: 200 }] }
