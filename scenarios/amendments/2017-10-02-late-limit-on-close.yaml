# Rule 4702(b)(12), as SR-NASDAQ-2017-061 left it.
name: Late limit-on-close orders begin
description: One that came at 15:52 was rejected. From 2017-10-02 it is taken, at no more than the reference price of 15:50.
date: 2017-09-29
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:40:00", order: { id: b1, side: buy, qty: 100, price: 10.00, type: on-close } }
  - order: { id: s1, side: sell, qty: 200, price: 10.00, type: on-close }
  - { at: "15:52:00", order: { id: late1, side: buy, qty: 100, price: 10.50, type: on-close } }
  - at: "16:00:00"
    expect:
      events: [{ type: rejected, id: late1, reason: past-closing-cutoff }, { type: cross, price: 10.00, qty: 100 }]
  - nextDay: {}
  - { at: "15:40:00", order: { id: b2, side: buy, qty: 100, price: 10.00, type: on-close } }
  - order: { id: s2, side: sell, qty: 200, price: 10.00, type: on-close }
  - { at: "15:52:00", order: { id: late2, side: buy, qty: 100, price: 10.50, type: on-close } }
  - at: "16:00:00"
    expect:
      events:
        - { type: held, id: late2, price: 10.00, reason: late-on-close-capped }
        - { type: cross, price: 10.00, qty: 200 }
