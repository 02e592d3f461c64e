# Rule 4121(b)(i) and (d).
name: A Level 1 circuit breaker
description: The stock quotes for 15 minutes, and reopens in a Halt Cross within 5% of its last sale here.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - expect:
      events:
        - { type: circuitBreaker, level: 1 }
        - { type: state, state: halted, note: MWC1, reason: circuit-breaker }
        - { type: state, state: quoting, until: "10:15:00", reason: circuit-breaker-display-only }
        - { type: collars, reference: 20.00, lower: 19.00, upper: 21.00, reason: circuit-breaker-collars }
  - { at: "10:14:00", order: { id: b1, side: buy, qty: 300, price: 19.00 } }
  - order: { id: s1, side: sell, qty: 200, price: 19.00 }
  - at: "10:14:59"
    expect:
      events: [{ type: imbalance, paired: 200, imbalance: 100, side: buy, reason: circuit-breaker-indicator }]
      none: [{ type: trade }]
  - at: "10:15:00"
    expect:
      events:
        - { type: cross, kind: halt, price: 19.00, qty: 200 }
        - { type: state, state: trading, reason: circuit-breaker-released }
