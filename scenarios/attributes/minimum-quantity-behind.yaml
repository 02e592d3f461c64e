name: An unmet minimum does not cross the book
description: A hidden order that cannot get its minimum posts one tick from the orders that it would cross.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.02 }
  - order: { id: block, side: buy, qty: 1000, minQty: 500, price: 10.05, type: non-displayed }
  - expect: { none: [{ type: trade }], order: { id: block, ranked: 10.01, displayed: null } }
