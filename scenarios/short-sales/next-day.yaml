name: The price test lasts through the next day
description: It is carried over one trading day, and lifted on the one after.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - print: { price: 9.00, qty: 100 }
  - nextDay: { date: 2017-11-21 }
  - { at: "10:00:00", order: { id: b1, side: buy, qty: 100, price: 9.50 } }
  - order: { id: s1, side: short, qty: 100, price: 9.50, tif: ioc }
  - expect: { events: [{ type: shortSaleTest, status: carried-over }], none: [{ type: trade }] }

  - nextDay: { date: 2017-11-22 }
  - { at: "10:00:00", order: { id: b2, side: buy, qty: 100, price: 9.50 } }
  - order: { id: s2, side: short, qty: 100, price: 9.50, tif: ioc }
  - expect: { events: [{ type: shortSaleTest, status: lifted }, { type: trade, sell: s2 }] }
