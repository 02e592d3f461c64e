# Rule 4120(b)(4)(A)(i)a.1, SR-NASDAQ-2024-065, operative 2025-07-14.
name: An odd lot sets a news halt's reference, and at $1 or less the step is $0.50
description: Ten shares at 0.80 were the last sale here, so the collars are 0.30 and 1.30.
date: 2025-07-14
symbols:
  ZVZZT: { previousClose: 0.90 }
steps:
  - order: { id: b1, side: buy, qty: 100, price: 0.85 }
  - order: { id: s1, side: sell, qty: 100, price: 0.85 }
  - order: { id: b2, side: buy, qty: 10, price: 0.80 }
  - order: { id: s2, side: sell, qty: 10, price: 0.80 }
  - { at: "11:00:00", halt: { reason: T1 } }
  - { at: "11:30:00", resume: {} }
  - expect: { events: [{ type: collars, reference: 0.80, lower: 0.30, upper: 1.30 }] }
