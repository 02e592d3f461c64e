# Rule 4752(a)(10).
name: A replace waits for the Opening Cross
description: Both market-hours orders cross as they were entered. The one that filled can no longer be replaced, and the other then is.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:00:00", order: { id: b1, side: buy, qty: 100, price: 10.00, tif: market-hours } }
  - order: { id: b2, side: buy, qty: 300, price: 10.00, tif: market-hours }
  - order: { id: s1, side: sell, qty: 200, price: 10.00, type: on-open }
  - { at: "09:26:00", replace: { id: b1, newId: b1-new, price: 9.90 } }
  - replace: { id: b2, newId: b2-new, price: 9.90 }
  - expect:
      events: [{ type: replacePending, id: b1, reason: change-after-cross }, { type: replacePending, id: b2 }]
      none: [{ type: replaced }]
  - at: "09:30:00"
    expect:
      events:
        - { type: cross, price: 10.00, qty: 200 }
        - { type: rejected, id: b1, reason: too-late }
        - { type: replaced, id: b2 }
      order: { id: b2-new, open: 200, ranked: 9.90 }
