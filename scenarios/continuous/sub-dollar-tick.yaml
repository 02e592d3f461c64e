name: Under $1, prices go in steps of $0.0001
description: Below a dollar an order may be priced to four places, and it slides by that increment.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 0.50 }
steps:
  - quote: { bid: 0.4990, ask: 0.5010 }
  - order: { id: b1, side: buy, qty: 1000, price: 0.4997 }
  - expect: { order: { id: b1, displayed: 0.4997 } }
  - order: { id: b2, side: buy, qty: 1000, price: 0.5010 }
  - expect: { order: { id: b2, ranked: 0.5010, displayed: 0.5009 } }
