name: On FIX, a smaller size keeps priority
description: A FIX replace that only cuts the size keeps the order's place in the queue.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: a1, side: sell, qty: 200, price: 10.00 }
  - order: { id: behind, side: sell, qty: 100, price: 10.00 }
  - replace: { id: a1, newId: a2, qty: 100, price: 10.00 }
  - order: { id: b1, side: buy, qty: 100, price: 10.00 }
  - expect:
      events: [{ type: replaced, id: a1, newId: a2, open: 100, priority: kept }, { type: trade, sell: a2, qty: 100 }]
      order: { id: behind, open: 100 }
