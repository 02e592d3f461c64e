name: A larger size loses priority
description: A replace that adds shares sends the whole order to the back of the queue.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: a1, side: sell, qty: 200, price: 10.00 }
  - order: { id: behind, side: sell, qty: 100, price: 10.00 }
  - replace: { id: a1, newId: a2, qty: 300, price: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.00 }
  - expect:
      events: [{ type: replaced, id: a1, open: 300, priority: lost }, { type: trade, sell: behind, qty: 100 }]
      order: { id: a2, open: 300 }
