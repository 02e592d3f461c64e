name: A limit-down reopening sets off the price test
description: A reopening 10% or more under the previous close restricts short sales from then on.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - pause: down
  - order: { id: b1, side: buy, qty: 300, price: 8.80 }
  - order: { id: s1, side: short, qty: 100, price: 8.80 }
  - { at: +5m, expect: { events: [{ type: cross, price: 8.80, qty: 100 }, { type: shortSaleTest, status: triggered }] } }
  - order: { id: s2, side: short, qty: 100, price: 8.80 }
  - expect: { none: [{ type: trade }], order: { id: s2, displayed: 8.81 } }
