# Rule 4121(b).
name: Circuit breakers on a half day
description: With a close at 13:00, Levels 1 and 2 apply until 12:25. Level 3 applies until the close.
date: 2025-11-28
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "12:25:01", circuitBreaker: { level: 2 } }
  - expect: { events: [{ type: rejected, reason: circuit-breaker-hours }], none: [{ type: state, state: halted }] }
  - { at: "12:59:59", circuitBreaker: { level: 3 } }
  - expect: { events: [{ type: state, state: halted, note: MWC3 }] }
