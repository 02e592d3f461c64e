# Rule 4120(b)(1)(C)(vi). The times are at second hand. Each split needs a morning after it, so there are three days.
name: A reverse split halts the stock
description: After the evening of 2023-11-06 it trades from 04:00. On that of 2023-11-07 it is halted at 19:50, until a Halt Cross at 09:00.
date: 2023-11-06
symbols:
  ZVZZT: { previousClose: 0.50 }
steps:
  - nextDay: { split: "1:10" }
  - { at: "05:00:00", order: { id: b1, side: buy, qty: 100, price: 5.00 } }
  - order: { id: s1, side: sell, qty: 100, price: 5.00 }
  - at: "09:00:00"
    expect: { events: [{ type: trade, buy: b1, time: "05:00:00" }], none: [{ type: state, state: halted }] }
  - nextDay: { split: "1:10" }
  - { at: "05:00:00", order: { id: b2, side: buy, qty: 100, price: 50.00 } }
  - order: { id: s2, side: sell, qty: 100, price: 50.00 }
  - at: "09:00:00"
    expect:
      events:
        - { type: state, state: halted, time: "19:50:00", note: T1, reason: reverse-split-halt }
        - { type: state, state: quoting, time: "08:55:00" }
        - { type: cross, kind: halt, time: "09:00:00", price: 50.00, qty: 100 }
