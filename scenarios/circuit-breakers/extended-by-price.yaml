# Rule 4121(d)(2) and (3).
name: A price outside the collars extends a circuit breaker
description: The lower collar falls by 1.00 every five minutes. After the first extension, the stock reopens as soon as the price is inside it.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - order: { id: b1, side: buy, qty: 100, price: 16.50 }
  - order: { id: s1, side: sell, qty: 100, price: 16.50 }
  - at: "10:21:00"
    expect:
      events:
        - { type: collars, time: "10:15:00", lower: 18.00, upper: 21.00, reason: circuit-breaker-extended-price }
        - { type: collars, time: "10:20:00", lower: 17.00, upper: 21.00, reason: circuit-breaker-further-price }
      none: [{ type: cross }]
  - order: { id: b2, side: buy, qty: 200, price: 17.00 }
  - expect:
      events:
        - { type: cross, time: "10:21:00", price: 17.00, qty: 100 }
        - { type: state, state: trading, reason: circuit-breaker-released-first-moment }
