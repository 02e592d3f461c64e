name: A partial fill keeps its place
description: At one price the earlier order trades first, and it stays first until it is filled.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: first, side: sell, qty: 100, price: 10.00 }
  - order: { id: second, side: sell, qty: 100, price: 10.00 }
  - order: { id: b1, side: buy, qty: 40, price: 10.00 }
  - order: { id: b2, side: buy, qty: 60, price: 10.00 }
  - expect:
      events: [{ type: trade, sell: first, qty: 40 }, { type: trade, sell: first, qty: 60 }]
      order: { id: second, open: 100 }
