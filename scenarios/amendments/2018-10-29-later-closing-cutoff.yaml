# Rules 4702(b)(11) and 4754(b)(1), as SR-NASDAQ-2018-068 left them.
name: The closing cut-off moves to 15:55
description: A market-on-close order at 15:54 was rejected. From 2018-10-29 it is taken, and indicators come every second from 15:55.
date: 2018-10-26
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:40:00", order: { id: s1, side: sell, qty: 100, price: 10.00, type: on-close } }
  - { at: "15:54:00", order: { id: moc1, side: buy, qty: 100, type: on-close } }
  - at: "16:00:00"
    expect:
      events: [{ type: imbalance, time: "15:50:05" }, { type: rejected, id: moc1, reason: past-closing-cutoff }]
      none: [{ type: cross }, { type: imbalance, time: "15:55:01" }]
  - nextDay: {}
  - { at: "15:40:00", order: { id: s2, side: sell, qty: 100, price: 10.00, type: on-close } }
  - { at: "15:54:00", order: { id: moc2, side: buy, qty: 100, type: on-close } }
  - at: "16:00:00"
    expect:
      events: [{ type: imbalance, time: "15:55:01" }, { type: cross, price: 10.00, qty: 100 }]
      none: [{ type: imbalance, time: "15:50:05" }]
