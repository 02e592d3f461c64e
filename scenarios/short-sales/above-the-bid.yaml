name: A short sale may trade above the bid
description: An IOC short sale takes hidden interest above the best bid, such as a midpoint peg, and the rest is cancelled.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - print: { price: 9.00, qty: 100 }
  - quote: { bid: 9.00, ask: 9.04 }
  - order: { id: bid, side: buy, qty: 100, price: 9.00 }
  - order: { id: peg, side: buy, qty: 100, peg: midpoint }
  - order: { id: short, side: short, qty: 200, price: 9.00, tif: ioc }
  - expect: { events: [{ type: trade, buy: peg, price: 9.02 }, { type: cancelled, id: short, qty: 100 }] }
