name: Collars for a stock of $3 or less
description: For a stock that closed at $3 or less the step is $0.15.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 2.50 }
steps:
  - pause: down
  - order: { id: s1, side: sell, qty: 100 }
  - expect: { events: [{ type: collars, reference: 2.00, lower: 1.85, upper: 3.00 }] }
  - { at: +5m, expect: { events: [{ type: collars, lower: 1.70, upper: 3.00 }] } }
