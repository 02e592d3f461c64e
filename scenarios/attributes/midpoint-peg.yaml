name: A midpoint peg follows the midpoint up to its limit
description: On FIX the order is repriced with each move in the NBBO, and never past its limit.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - quote: { bid: 10.00, ask: 10.03 }
  - order: { id: b1, side: buy, qty: 100, price: 10.04, peg: midpoint }
  - expect: { order: { id: b1, ranked: 10.015, displayed: null } }
  - quote: { bid: 10.04, ask: 10.08 }
  - expect: { order: { id: b1, ranked: 10.04 } }

  # In a locked market the midpoint is the locking price.
  - quote: { bid: 10.02, ask: 10.08 }
  - quote: { venue: BATS, ask: 10.02 }
  - expect: { order: { id: b1, ranked: 10.02 } }

  # A crossed market has none.
  - quote: { venue: BATS, ask: 10.01 }
  - expect: { events: [{ type: cancelled, id: b1, reason: no-peg-price }] }
