name: A circuit breaker in stocks that have already stopped
description: It takes over from a pause. A stock that is halted for news stays so, and cannot start quoting during the 15 minutes.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
  ZWZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", symbol: ZVZZT, pause: down }
  - { symbol: ZWZZT, halt: { reason: T1 } }
  - { at: "10:01:00", circuitBreaker: { level: 1 } }
  - symbol: ZVZZT
    expect:
      events:
        - { type: state, note: MWC1 }
        - { type: collars, reference: 20.00, lower: 19.00, upper: 21.00, until: "10:16:00" }
  - { at: "10:02:00", symbol: ZWZZT, resume: {} }
  - at: "10:16:00"
    symbol: ZWZZT
    expect:
      events: [{ type: circuitBreaker, level: 1 }, { type: rejected, reason: circuit-breaker-in-force }]
      none: [{ type: state, note: MWC1 }, { type: state, state: quoting }]
