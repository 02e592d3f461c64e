# Rule 4121(b)(i).
name: Each level halts once a day
description: A second Level 1 is refused. Level 2 still halts the market, up to and including 15:25.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - { at: "11:00:00", circuitBreaker: { level: 1 } }
  - { at: "15:25:00", circuitBreaker: { level: 2 } }
  - expect:
      events:
        - { type: state, state: trading, time: "10:15:00" }
        - { type: rejected, time: "11:00:00", reason: circuit-breaker-used }
        - { type: state, state: halted, note: MWC2 }
