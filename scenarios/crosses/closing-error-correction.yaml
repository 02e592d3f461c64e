# Rule 4702(b)(11) to (13).
name: Correcting an error in an on-close order
description: From 15:50 only a request that corrects an error is carried out, and from 15:58 not even that.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:40:00", order: { id: b1, side: buy, qty: 5000, price: 10.00, type: on-close } }
  - order: { id: twice, side: buy, qty: 100, type: on-close }
  - { at: "15:50:00", cancel: { id: b1, leave: 500 } }
  - cancel: { id: b1, leave: 500, correctsError: true }
  - cancel: { id: twice, correctsError: true }
  - expect:
      events:
        - { type: rejected, id: b1, reason: locked-in }
        - { type: cancelled, id: b1, qty: 4500 }
        - { type: cancelled, id: twice }
  - { at: "15:58:00", cancel: { id: b1, leave: 100, correctsError: true } }
  - expect: { events: [{ type: rejected, id: b1, reason: locked-in }], order: { id: b1, open: 500 } }
