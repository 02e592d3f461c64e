name: A market-hours order keeps its turn at the open
description: It enters the book at 09:30, ahead of an order that came later and was already there.
date: 2019-01-30
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "08:00:00", order: { id: early, side: buy, qty: 100, price: 9.98, tif: market-hours } }
  - { at: "09:00:00", order: { id: later, side: buy, qty: 100, price: 9.98 } }
  - { at: "09:31:00", order: { id: s, side: sell, qty: 100, price: 9.98, tif: ioc } }
  - expect: { events: [{ type: trade, buy: early }] }
