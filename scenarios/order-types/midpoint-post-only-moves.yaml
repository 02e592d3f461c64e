name: A Midpoint Peg Post-Only Order when the midpoint moves
description: On FIX it follows the midpoint, and on OUCH it is priced once and cancelled when the midpoint passes it.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.04 }
  - order: { id: fix, side: buy, qty: 100, price: 10.10, type: midpoint-peg-post-only, port: FIX }
  - order: { id: ouch, side: buy, qty: 100, price: 10.10, type: midpoint-peg-post-only, port: OUCH }

  - quote: { bid: 10.00, ask: 10.06 }
  - expect: { events: [{ type: repriced, id: fix, ranked: 10.03 }], order: { id: ouch, ranked: 10.02 } }
  - quote: { bid: 10.00, ask: 10.02 }
  - expect: { events: [{ type: cancelled, id: ouch, reason: midpoint-moved }], order: { id: fix, ranked: 10.01 } }
