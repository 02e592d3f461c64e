name: A halt in a stock listed elsewhere
description: New orders are rejected until the listing market resumes, and there is no cross here.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, listing: other }
steps:
  - order: { id: s1, side: sell, qty: 100, price: 20.00 }
  - halt: { reason: T1 }
  - order: { id: b1, side: buy, qty: 100, price: 20.00 }
  - { at: +30m, resume: {} }
  - order: { id: b2, side: buy, qty: 100, price: 20.00 }
  - expect:
      events: [{ type: rejected, id: b1, reason: halted }, { type: state, state: trading }, { type: trade, buy: b2 }]
      none: [{ type: cross }]
