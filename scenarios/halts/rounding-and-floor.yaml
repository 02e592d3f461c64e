# Rule 4120(b)(4)(A)(i)a.1 and a.2.
name: How a news halt's collars are rounded
description: A step of 1.235 puts each collar on a half cent, which rounds up. The least step, 1.00, takes the second stock's lower collar to $0.0001.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 12.35 }
  ZWZZT: { previousClose: 1.20 }
steps:
  - { at: "10:00:00", symbol: ZVZZT, halt: { reason: T1 } }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100 } }
  - { symbol: ZVZZT, resume: {} }
  - { symbol: ZWZZT, halt: { reason: T1 } }
  - { symbol: ZWZZT, order: { id: b1, side: buy, qty: 100 } }
  - { symbol: ZWZZT, resume: {} }
  - at: "10:05:00"
    symbol: ZVZZT
    expect: { events: [{ type: collars, lower: 11.12, upper: 13.59 }, { type: collars, lower: 9.89, upper: 14.83 }] }
  - symbol: ZWZZT
    expect: { events: [{ type: collars, lower: 0.20, upper: 2.20 }, { type: collars, lower: 0.0001, upper: 3.20 }] }
