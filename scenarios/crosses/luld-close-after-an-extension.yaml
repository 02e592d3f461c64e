# Rule 4754(b)(6)(E)(i).
name: Benchmark Prices follow the collar that last moved
description: The stock paused at its lower band, but a market buy widened the upper collar to 22.90. That one moves out by 10%, and the lower stays.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "15:44:00", pause: down }
  - order: { id: b1, side: buy, qty: 100 }
  - at: "15:50:00"
    expect:
      events:
        - { type: collars, time: "15:49:00", lower: 17.10, upper: 22.90, until: "15:50:00" }
        - { type: collars, reference: 18.00, lower: 17.10, upper: 25.19, reason: benchmark-prices }
