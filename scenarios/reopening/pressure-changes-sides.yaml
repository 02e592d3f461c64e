name: The side under pressure widens
description: An extension widens the collar that the imbalance presses on, whichever side caused the pause, and none narrows.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  # A limit-down pause, with collars of 18.05 and 21.00, draws buyers.
  - pause: down
  - order: { id: b1, side: buy, qty: 100, price: 23.00 }
  - order: { id: s1, side: sell, qty: 100, price: 23.00 }
  - { at: +5m, expect: { events: [{ type: collars, reference: 19.00, lower: 18.05, upper: 21.95 }] } }

  - cancel: { id: b1 }
  - order: { id: s2, side: sell, qty: 100 }
  - { at: +5m, expect: { events: [{ type: collars, reference: 19.00, lower: 17.10, upper: 21.95 }] } }
