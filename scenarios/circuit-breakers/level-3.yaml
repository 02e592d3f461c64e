# Rule 4121(b)(ii).
name: A Level 3 circuit breaker
description: Nothing more trades that day, not even at the close. Orders can be cancelled but not entered, and the next day starts as usual.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "15:00:00", order: { id: b1, side: buy, qty: 100, price: 19.90 } }
  - order: { id: moc, side: buy, qty: 100, type: on-close }
  - order: { id: loc, side: sell, qty: 100, price: 20.00, type: on-close }
  - { at: "15:59:00", circuitBreaker: { level: 3 } }
  - order: { id: s1, side: sell, qty: 100, price: 19.90 }
  - cancel: { id: b1 }
  - at: "17:00:00"
    expect:
      events:
        - { type: state, state: halted, note: MWC3, reason: circuit-breaker-for-the-day }
        - { type: rejected, id: s1, reason: circuit-breaker-in-force }
        - { type: cancelled, id: b1, reason: user }
        - { type: cancelled, id: moc, time: "16:00:00" }
      none: [{ type: trade }]
  - nextDay: {}
  - order: { id: b2, side: buy, qty: 100, price: 20.00 }
  - order: { id: s2, side: sell, qty: 100, price: 20.00 }
  - expect:
      events: [{ type: state, state: trading, time: "04:00:00", reason: circuit-breaker-ended }, { type: trade, buy: b2 }]
