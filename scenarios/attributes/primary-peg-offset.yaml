name: A primary peg with an offset
description: A positive offset is more aggressive and a negative one less, and either hides the order.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: ahead, side: buy, qty: 100, peg: primary, offset: 0.01 }
  - order: { id: behind, side: buy, qty: 100, peg: primary, offset: -0.02 }
  - quote: { bid: 10.03, ask: 10.10 }
  - expect: { order: { id: ahead, ranked: 10.04, displayed: null } }
  - expect: { order: { id: behind, ranked: 10.01, displayed: null } }
