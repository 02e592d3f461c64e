# Rule 4120(b)(4)(A)(i)a.
name: News halts gain collars
description: A halted stock used to reopen at any price. From 2025-07-14 a rise of 15% needs a second period.
date: 2025-07-11
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "09:00:00", order: { id: last-buy1, side: buy, qty: 100, price: 20.00 } }
  - order: { id: last-sell1, side: sell, qty: 100, price: 20.00 }
  - { at: "10:00:00", halt: { reason: T1 } }
  - order: { id: b1, side: buy, qty: 100, price: 23.00 }
  - order: { id: s1, side: sell, qty: 100, price: 23.00 }
  - { at: "10:30:00", resume: {} }
  - { at: "10:40:00", expect: { events: [{ type: cross, time: "10:35:00", price: 23.00 }], none: [{ type: collars }] } }
  - nextDay: {}
  - { at: "09:00:00", order: { id: last-buy2, side: buy, qty: 100, price: 20.00 } }
  - order: { id: last-sell2, side: sell, qty: 100, price: 20.00 }
  - { at: "10:00:00", halt: { reason: T1 } }
  - order: { id: b2, side: buy, qty: 100, price: 23.00 }
  - order: { id: s2, side: sell, qty: 100, price: 23.00 }
  - { at: "10:30:00", resume: {} }
  - at: "10:40:00"
    expect:
      events:
        - { type: collars, reference: 20.00, lower: 18.00, upper: 22.00, reason: halt-collars }
        - { type: collars, time: "10:35:00", lower: 16.00, upper: 24.00, reason: halt-extended-price }
        - { type: cross, time: "10:40:00", price: 23.00 }
        - { type: state, state: trading, reason: halt-released-extended }
