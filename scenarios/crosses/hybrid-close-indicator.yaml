# Rule 4754(b)(7)(C) and (E).
name: The indicator before a Hybrid Closing Cross
description: The collars are 18.00 and 22.00, and the Threshold Prices lie 2.00 beyond them. Only the far price ignores those.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "15:00:00", halt: { reason: T1 } }
  - order: { id: b1, side: buy, qty: 500, price: 25.00 }
  - order: { id: s1, side: sell, qty: 200, price: 24.00 }
  - order: { id: s2, side: sell, qty: 300, price: 25.00 }
  - { at: "15:58:00", resume: {} }
  - at: "15:58:01"
    expect:
      events:
        - { type: state, state: quoting, reason: to-hybrid-close }
        - { type: collars, reference: 20.00, lower: 16.00, upper: 24.00, reason: threshold-prices }
        - { type: imbalance, kind: hybrid-close, paired: 200, price: 24.00, near: 24.00, far: 25.00 }
