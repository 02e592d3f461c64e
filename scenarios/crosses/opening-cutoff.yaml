name: The 09:28 cut-off
description: Until May 2021, from 09:28 on-open orders can no longer be entered or withdrawn, but imbalance-only orders can still be entered.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:27:59", order: { id: b1, side: buy, qty: 300, price: 10.00, type: on-open } }
  - { at: "09:28:00", order: { id: late, side: buy, qty: 100, price: 10.00, type: on-open } }
  - order: { id: s1, side: sell, qty: 100, price: 10.00, type: imbalance-only-open }
  - cancel: { id: b1 }
  - expect: { events: [{ type: rejected, id: late, reason: past-opening-cutoff }, { type: cancelPending, id: b1 }] }
  - { at: "09:30:00", expect: { events: [{ type: trade, buy: b1, sell: s1 }, { type: cancelled, id: b1, qty: 200 }] } }
