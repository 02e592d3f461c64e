name: The 15:50 cut-off
description: In 2017, from 15:50 a market-on-close order is rejected, no on-close order can be changed, and a cancel waits until after the cross.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:49:59", order: { id: b1, side: buy, qty: 300, price: 10.00, type: on-close } }
  - { at: "15:50:00", order: { id: late, side: sell, qty: 100, type: on-close } }
  - cancel: { id: b1, leave: 100 }
  - cancel: { id: b1 }
  - expect:
      events:
        - { type: rejected, id: late, reason: past-closing-cutoff }
        - { type: rejected, id: b1, reason: locked-in }
        - { type: cancelPending, id: b1 }

  - { at: "15:59:59", order: { id: s1, side: sell, qty: 100, price: 10.00, type: imbalance-only-close } }
  - { at: "16:00:00", expect: { events: [{ type: trade, buy: b1, sell: s1 }, { type: cancelled, id: b1, qty: 200 }] } }
