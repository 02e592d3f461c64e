name: The permitted price in a Test Group
description: A short sale is repriced to a nickel above the bid.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G1 }
steps:
  - print: { price: 9.00, qty: 100 }
  - quote: { bid: 9.00, ask: 9.10 }
  - order: { id: short, side: short, qty: 100, price: 9.00 }
  - expect: { order: { id: short, ranked: 9.05, displayed: 9.05 } }
