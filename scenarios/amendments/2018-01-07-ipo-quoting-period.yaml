# SR-NASDAQ-2017-129.
name: An IPO quotes for ten minutes
description: The Display Only Period was 15 minutes, so a launch after ten was too early. From 2018-01-07 it is in time.
date: 2018-01-05
symbols:
  ZVZZT: { ipoPrice: 20.00 }
steps:
  - { at: "10:00:00", resume: {} }
  - order: { id: b1, side: buy, qty: 100, price: 22.00 }
  - order: { id: s1, side: sell, qty: 100, price: 22.00 }
  - { at: "10:10:00", launch: {} }
  - at: "10:15:00"
    expect:
      events: [{ type: rejected, reason: not-pre-launch }, { type: state, time: "10:15:00", reason: pre-launch }]
      none: [{ type: cross }]
  # The IPO is put off to the next trading day.
  - halt: {}
  - nextDay: {}
  - { at: "10:00:00", resume: {} }
  - order: { id: b2, side: buy, qty: 100, price: 22.00 }
  - order: { id: s2, side: sell, qty: 100, price: 22.00 }
  - { at: "10:10:00", launch: {} }
  - expect:
      events: [{ type: state, time: "10:10:00", reason: pre-launch }, { type: cross, kind: ipo, price: 22.00, qty: 100 }]
