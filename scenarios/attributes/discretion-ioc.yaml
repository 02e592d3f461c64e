name: Discretion on an IOC order
description: An IOC order uses its range at once, but not to trade through a protected quote.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 9.95, ask: 10.02 }
  - order: { id: s1, side: sell, qty: 100, price: 10.02 }
  - order: { id: s2, side: sell, qty: 100, price: 10.03 }
  - order: { id: b1, side: buy, qty: 200, price: 10.00, discretion: 10.05, tif: ioc }
  - expect: { events: [{ type: trade, sell: s1, price: 10.02 }, { type: cancelled, id: b1, qty: 100 }] }
