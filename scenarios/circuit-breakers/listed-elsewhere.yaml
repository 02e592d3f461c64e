# Rule 4121(c)(ii).
name: A circuit breaker in stocks listed elsewhere
description: There is no auction here. Trading resumes when the listing market says so, or without it once that market is 15 minutes late.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, listing: other }
  ZWZZT: { previousClose: 20.00, listing: other }
steps:
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - { symbol: ZVZZT, order: { id: b1, side: buy, qty: 100, price: 20.00 } }
  - { at: "10:14:59", symbol: ZVZZT, resume: {} }
  - { at: "10:15:00", symbol: ZVZZT, resume: {} }
  - symbol: ZVZZT
    expect:
      events:
        - { type: rejected, id: b1 }
        - { type: rejected, action: resume, reason: circuit-breaker-in-force }
        - { type: state, state: trading, time: "10:15:00" }
  - at: "10:30:00"
    symbol: ZWZZT
    expect:
      events: [{ type: state, state: trading, time: "10:30:00", reason: listing-market-late }]
      none: [{ type: collars }, { type: imbalance }]
