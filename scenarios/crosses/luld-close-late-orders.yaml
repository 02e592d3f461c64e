# Rule 4754(b)(6)(F)(ii): on-close orders keep their usual cut-offs in a pause, but one that began by 15:50 takes no late limit-on-close.
name: On-close orders during a pause that runs to the close
description: A market-on-close order is taken until 15:55, but a stock that paused by 15:50 takes no late limit-on-close order.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:47:00", bands: { lower: 19.00, upper: 21.00 } }
  - pause: down
  - order: { id: b1, side: buy, qty: 300, price: 19.00 }
  - order: { id: s1, side: sell, qty: 100, price: 19.00, type: on-close }
  - { at: "15:54:00", order: { id: moc, side: sell, qty: 100, type: on-close } }
  - { at: "15:56:00", order: { id: late, side: sell, qty: 100, price: 19.00, type: on-close } }
  - at: "16:00:00"
    expect:
      events: [{ type: accepted, id: moc }, { type: rejected, id: late }, { type: cross, kind: luld-close, price: 19.00, qty: 200 }]
