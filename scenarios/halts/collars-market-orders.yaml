# Rule 4120(b)(4)(A)(i)a.2, a.3 and a.5.
name: Unfilled market orders widen both collars of a news halt
description: The step is 2.00, and 4.00 from the third period. The stock reopens as soon as the market order can fill.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", halt: { reason: T1 } }
  - order: { id: b1, side: buy, qty: 100 }
  - resume: {}
  - at: "10:10:30"
    expect:
      events:
        - { type: collars, time: "10:05:00", lower: 16.00, upper: 24.00, reason: halt-extended-market }
        - { type: collars, time: "10:10:00", lower: 12.00, upper: 28.00, reason: halt-further-market }
  - order: { id: s1, side: sell, qty: 200, price: 28.00 }
  - expect:
      events: [{ type: cross, price: 28.00, qty: 100 }, { type: state, state: trading, reason: halt-released-first-moment }]
