# Rules 4702(b)(12) and 4754(b)(1).
name: On-close orders are locked in from 15:50
description: A cancel at 15:52 used to work at once. From 2019-11-04 early indicators have begun by then, and the order stays in the cross.
date: 2019-11-01
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:40:00", order: { id: b1, side: buy, qty: 100, price: 10.00, type: on-close } }
  - order: { id: s1, side: sell, qty: 100, price: 10.00, type: on-close }
  - { at: "15:52:00", cancel: { id: b1 } }
  - at: "16:00:00"
    expect:
      events: [{ type: cancelled, id: b1, time: "15:52:00" }]
      none: [{ type: cross }, { reason: early-closing-indicator }]
  - nextDay: {}
  - { at: "15:40:00", order: { id: b2, side: buy, qty: 100, price: 10.00, type: on-close } }
  - order: { id: s2, side: sell, qty: 100, price: 10.00, type: on-close }
  - { at: "15:52:00", cancel: { id: b2 } }
  - at: "16:00:00"
    expect:
      events:
        - { time: "15:50:10", reason: early-closing-indicator }
        - { type: cancelPending, id: b2 }
        - { type: cross, price: 10.00, qty: 100 }
