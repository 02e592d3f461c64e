name: The lower collar stops at one tick
description: However often it widens, the lower collar never reaches zero.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 0.40 }
steps:
  - pause: down
  - order: { id: s1, side: sell, qty: 100 }
  - expect: { events: [{ type: collars, reference: 0.25, lower: 0.10 }] }
  - { at: +5m, expect: { events: [{ type: collars, lower: 0.0001, extension: 1 }] } }
