name: A regulatory halt
description: It lasts until it is ended, and then a five-minute Display Only Period leads to a Halt Cross, which had no collars until July 2025.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "10:00:00", halt: { reason: T1 } }
  - order: { id: b1, side: buy, qty: 100, price: 30.00 }
  - order: { id: s1, side: sell, qty: 100, price: 30.00 }
  - { at: "11:00:00", resume: {} }
  - expect: { events: [{ type: state, state: halted }, { type: state, state: quoting }], none: [{ type: trade }] }
  - at: "11:05:00"
    expect:
      events:
        - { type: imbalance, paired: 100, price: 30.00 }
        - { type: cross, kind: halt, time: "11:05:00", price: 30.00 }
        - { type: bands, reference: 30.00, lower: 28.50, upper: 31.50 }
      none: [{ type: collars }]
