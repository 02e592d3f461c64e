# Rule 4770(d). The client's firm is TEST, whatever its login and MPID.
name: A reject and a reprice in Test Group Three, with prompts and checks
description: >-
  ZVZZT is quoted 10.00 by 10.10 elsewhere, in steps of $0.05. One order is refused, and another is ranked at the
  midpoint and partly filled there. Do what each prompt asks: the clock waits for you.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00, group: G3 }
ports:
  CROWD: { firm: CRWD, protocol: FIX }
steps:
  - { at: '10:00:00', quote: { bid: 10.00, ask: 10.10 } }
  - await:
      say: Buy 100 ZVZZT at 10.02, which is off the increment
      events: [{ type: rejected, firm: TEST, reason: off-pilot-increment }]
      none: [{ type: accepted }]
      within: &patience 1m

  - at: '10:01:00'
    await:
      say: Buy 500 ZVZZT at 10.10, which would lock the offer
      events:
        - { type: accepted, firm: TEST, side: buy, qty: 500, price: 10.10 }
        - { type: posted, firm: TEST, ranked: 10.075, displayed: 10.05 }
      none: &refusals [{ type: rejected }]
      within: *patience

  - { at: '10:02:00', order: { id: seller, side: sell, qty: 200, price: 10.05, port: CROWD } }
  - expect: { events: [{ type: trade, buyFirm: TEST, qty: 200, price: 10.075 }], none: *refusals }

  - at: '10:03:00'
    await:
      say: Cancel what is left of that order
      events: [{ type: cancelled, firm: TEST, qty: 300, open: 0, reason: user }]
      none: *refusals
      within: *patience
