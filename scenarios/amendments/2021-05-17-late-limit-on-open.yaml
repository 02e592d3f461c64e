# Rules 4702(b)(9) and 4752(d)(1).
name: Late limit-on-open orders begin
description: One that came at 09:29 was rejected. From 2021-05-17 it is taken, up to a cap, and early indicators start at 09:25.
date: 2021-05-14
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:00:00", order: { id: b1, side: buy, qty: 100, price: 10.00, type: on-open } }
  - order: { id: s1, side: sell, qty: 200, price: 10.00, type: on-open }
  - { at: "09:29:00", order: { id: late1, side: buy, qty: 100, price: 10.50, type: on-open } }
  - at: "09:30:00"
    expect:
      events: [{ type: rejected, id: late1, reason: past-opening-cutoff }, { type: cross, price: 10.00, qty: 100 }]
      none: [{ reason: early-opening-indicator }]
  - nextDay: {}
  - { at: "09:00:00", order: { id: b2, side: buy, qty: 100, price: 10.00, type: on-open } }
  - order: { id: s2, side: sell, qty: 200, price: 10.00, type: on-open }
  - { at: "09:29:00", order: { id: late2, side: buy, qty: 100, price: 10.50, type: on-open } }
  - at: "09:30:00"
    expect:
      events:
        - { time: "09:25:00", reason: early-opening-indicator }
        - { type: held, id: late2, price: 10.00, reason: late-on-open-capped }
        - { type: cross, price: 10.00, qty: 200 }
