name: Late market-hours orders only offset an imbalance
description: Entered from 09:28 they cannot make a cross by themselves, and they join the book after the open.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:29:00", order: { id: b1, side: buy, qty: 100, price: 10.00, tif: market-hours } }
  - order: { id: s1, side: sell, qty: 100, price: 10.00, tif: market-hours }
  - { at: "09:30:00", expect: { events: [{ type: trade, buy: b1, sell: s1, taker: sell }], none: [{ type: cross }] } }
