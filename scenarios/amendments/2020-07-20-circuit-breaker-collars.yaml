# Rule 4121(d).
name: Circuit breakers gain collars
description: A stock used to quote for the last five minutes and reopen at any price. From 2020-07-20 it quotes throughout, and 7.5% down is too far at first.
date: 2020-07-17
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "09:20:00", order: { id: last-buy1, side: buy, qty: 100, price: 20.00 } }
  - order: { id: last-sell1, side: sell, qty: 100, price: 20.00 }
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - order: { id: b1, side: buy, qty: 100, price: 18.50 }
  - order: { id: s1, side: sell, qty: 100, price: 18.50 }
  - at: "10:20:00"
    expect:
      events: [{ type: state, state: quoting, time: "10:10:00" }, { type: cross, time: "10:15:00", price: 18.50 }]
      none: [{ type: collars }]
  - nextDay: {}
  - { at: "09:20:00", order: { id: last-buy2, side: buy, qty: 100, price: 20.00 } }
  - order: { id: last-sell2, side: sell, qty: 100, price: 20.00 }
  - { at: "10:00:00", circuitBreaker: { level: 1 } }
  - order: { id: b2, side: buy, qty: 100, price: 18.50 }
  - order: { id: s2, side: sell, qty: 100, price: 18.50 }
  - at: "10:20:00"
    expect:
      events:
        - { type: state, state: quoting, time: "10:00:00" }
        - { type: collars, reference: 20.00, lower: 19.00, upper: 21.00 }
        - { type: collars, time: "10:15:00", lower: 18.00, upper: 21.00 }
        - { type: cross, time: "10:20:00", price: 18.50 }
