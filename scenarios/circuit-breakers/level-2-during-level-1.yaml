# Rule 4121(d)(5).
name: A Level 2 decline during a Level 1 halt
description: The stock has not reopened, so its collars go back to one step each way, and 15 minutes start again.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - order: { id: b1, side: buy, qty: 100, price: 18.50 }
  - order: { id: s1, side: sell, qty: 100, price: 18.50 }
  - { at: "10:16:00", circuitBreaker: { level: 2 } }
  - at: "10:20:00"
    expect:
      events:
        - { type: collars, time: "10:15:00", lower: 18.00, extension: 1 }
        - { type: state, state: halted, note: MWC2 }
        - { type: collars, time: "10:16:00", lower: 19.00, upper: 21.00, extension: 0, until: "10:31:00" }
      none: [{ type: cross }]
