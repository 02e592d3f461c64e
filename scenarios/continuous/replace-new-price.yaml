name: A replace at a new price can trade
description: An order replaced at a new price enters as a new order, and takes what it then reaches.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.02 }
  - order: { id: b1, side: buy, qty: 300, price: 10.00 }
  - replace: { id: b1, newId: b2, qty: 300, price: 10.03 }
  - expect:
      events: [{ type: replaced, id: b1, priority: lost }, { type: trade, buy: b2, price: 10.02, qty: 100 }]
      order: { id: b2, open: 200, displayed: 10.03 }
