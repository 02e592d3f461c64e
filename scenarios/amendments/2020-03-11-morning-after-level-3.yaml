# Rule 4121(b)(ii). The date is assumed. The story needs the day before each morning, so it starts a day early.
name: The morning after a Level 3 circuit breaker
description: On 2020-03-10 the stock stays halted until a Halt Cross at 09:30. From 2020-03-11 it trades from 04:00.
date: 2020-03-09
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "14:00:00", circuitBreaker: { level: 3 } }
  - nextDay: {}
  - { at: "05:00:00", order: { id: b1, side: buy, qty: 100, price: 20.00 } }
  - order: { id: s1, side: sell, qty: 100, price: 20.00 }
  - at: "09:30:00"
    expect:
      events:
        - { type: state, state: halted, note: MWC0, time: "04:00:00", reason: circuit-breaker-carried-over }
        - { type: state, state: quoting, time: "09:25:00" }
        - { type: cross, kind: halt, time: "09:30:00", price: 20.00, qty: 100 }
  - { at: "14:00:00", circuitBreaker: { level: 3 } }
  - nextDay: {}
  - { at: "05:00:00", order: { id: b2, side: buy, qty: 100, price: 20.00 } }
  - order: { id: s2, side: sell, qty: 100, price: 20.00 }
  - at: "09:30:00"
    expect:
      events:
        - { type: state, state: trading, time: "04:00:00", reason: circuit-breaker-ended }
        - { type: trade, buy: b2, time: "05:00:00" }
      none: [{ type: cross }]
