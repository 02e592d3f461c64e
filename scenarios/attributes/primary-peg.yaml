name: A primary peg follows its own side
description: A displayed buy is pegged to the best bid, and does not hold that bid up by itself.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  # With no bid there is nothing to peg to.
  - order: { id: early, side: buy, qty: 100, price: 10.03, peg: primary }
  - expect: { events: [{ type: rejected, id: early, reason: no-reference-price }] }

  - quote: { bid: 10.00, ask: 10.10 }
  - order: { id: b1, side: buy, qty: 100, price: 10.03, peg: primary }
  - expect: { order: { id: b1, ranked: 10.00, displayed: 10.00 } }

  # The limit caps it.
  - quote: { bid: 10.05, ask: 10.10 }
  - expect: { order: { id: b1, displayed: 10.03 } }

  # Left alone at the best bid, it goes down to the other venue's.
  - quote: { bid: 9.98, ask: 10.10 }
  - expect: { order: { id: b1, displayed: 9.98 } }
