# Rule 4120(b)(4)(C)(i).
name: A postponed IPO
description: A halt ends its quoting. It has no official close, and is still an IPO the next morning.
date: 2018-02-05
symbols:
  ZVZZT: { ipoPrice: 20.00 }
steps:
  - { at: "10:00:00", resume: {} }
  - { at: "10:05:00", halt: {} }
  - nextDay: {}
  - { at: "10:00:00", resume: {} }
  - expect:
      events:
        - { type: state, state: halted, time: "10:05:00" }
        - { type: state, state: halted, time: "04:00:00", reason: halt-carried-over }
        - { type: state, until: "10:10:00", reason: ipo-display-only }
      none: [{ type: officialClose }]
