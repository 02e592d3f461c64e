name: An early close
description: On the day after Thanksgiving the market closes at 13:00, and all that leads up to the close moves with it.
date: 2017-11-24
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "12:49:00", order: { id: b1, side: buy, qty: 100, type: on-close } }
  - order: { id: s1, side: sell, qty: 100, price: 20.00 }
  - { at: "12:50:00", order: { id: b2, side: buy, qty: 100, type: on-close } }
  - at: "17:00:00"
    expect:
      events:
        - { type: bands, time: "12:35:00", lower: 18.00, upper: 22.00 }
        - { type: rejected, id: b2, reason: past-closing-cutoff }
        - { type: cross, kind: close, time: "13:00:00", price: 20.00 }
        - { type: session, session: closed, time: "17:00:00" }
