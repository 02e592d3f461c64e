name: An odd lot does not move the midpoint
description: An odd lot is no quote, so in Test Group Three it ranks at its displayed price unless the true midpoint is better.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
steps:
  - quote: { bid: 9.90, ask: 10.10 }
  - order: { id: odd, side: buy, qty: 50, price: 10.10 }
  - expect: { order: { id: odd, ranked: 10.05, displayed: 10.05 } }
  - quote: { bid: 10.05, ask: 10.10 }
  - expect: { order: { id: odd, ranked: 10.075, displayed: 10.05 } }
