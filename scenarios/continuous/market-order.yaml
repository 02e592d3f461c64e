name: A market order
description: An order with no price takes the best prices in turn until it is filled.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 10.01 }
  - order: { id: s2, side: sell, qty: 300, price: 10.04 }
  - order: { id: b1, side: buy, qty: 200 }
  - expect:
      events: [{ type: trade, price: 10.01, qty: 100 }, { type: trade, price: 10.04, qty: 100 }]
      order: { id: b1, status: filled }
