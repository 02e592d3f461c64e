# Nasdaq's alert ETA2020-17.
name: A circuit breaker before July 2020
description: The stock quotes from the tenth minute, and unfilled market orders put its cross off a minute at a time.
date: 2020-03-16
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "09:30:01", circuitBreaker: { level: 1 } }
  - order: { id: s1, side: sell, qty: 100 }
  - { at: "09:45:30", order: { id: b1, side: buy, qty: 100, price: 18.50 } }
  - at: "09:46:01"
    expect:
      events:
        - { type: state, state: quoting, time: "09:40:01" }
        - { time: "09:45:01", reason: halt-extended }
        - { type: cross, time: "09:46:01", qty: 100 }
      none: [{ type: collars }]
