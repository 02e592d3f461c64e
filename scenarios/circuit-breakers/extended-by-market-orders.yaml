# Rule 4121(d)(2) to (4).
name: Unfilled market orders extend a circuit breaker
description: Each stock reopens by itself. The first finds a buyer during its extension, and waits for the end of it. The second finds none.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
  ZWZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - { symbol: ZVZZT, order: { id: s1, side: sell, qty: 100 } }
  - { symbol: ZWZZT, order: { id: s1, side: sell, qty: 100 } }
  - { at: "10:16:00", symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 19.50 } }
  - at: "10:20:00"
    symbol: ZVZZT
    expect:
      events:
        - { type: collars, time: "10:15:00", lower: 18.00, reason: circuit-breaker-extended-market }
        - { type: cross, time: "10:20:00", qty: 100 }
        - { type: state, state: trading, reason: circuit-breaker-released-extended }
  - symbol: ZWZZT
    expect:
      events: [{ type: collars, time: "10:20:00", lower: 17.00, reason: circuit-breaker-further-market }]
      none: [{ type: cross }]
