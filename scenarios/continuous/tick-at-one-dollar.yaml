name: The tick changes at $1
description: One tick under $1.00 is $0.9999, and one tick over it is $1.01.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 1.00 }
steps:
  - quote: { bid: 0.98, ask: 1.00 }
  - order: { id: b1, side: buy, qty: 100, price: 1.00 }
  - expect: { order: { id: b1, ranked: 1.00, displayed: 0.9999 } }
  - cancel: { id: b1 }

  - quote: { bid: 1.00, ask: 1.05 }
  - order: { id: s1, side: sell, qty: 100, price: 1.00 }
  - expect: { order: { id: s1, ranked: 1.00, displayed: 1.01 } }
