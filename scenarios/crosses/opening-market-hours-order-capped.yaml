# Rules 4702(b)(9) and 4752(a)(10).
name: A market-hours order between 09:28 and 09:29:30
description: In the cross it is capped as a late limit-on-open order is, and cannot reach 10.20. It then enters the book at its own limit.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "09:00:00", order: { id: b1, side: buy, qty: 100, price: 10.00, type: on-open } }
  - order: { id: s1, side: sell, qty: 200, price: 10.00, type: on-open }
  - order: { id: s2, side: sell, qty: 200, price: 10.20, type: on-open }
  - { at: "09:29:00", order: { id: late, side: buy, qty: 300, price: 10.50, tif: market-hours } }
  - at: "09:30:00"
    expect: { events: [{ type: cross, price: 10.00, qty: 200 }], order: { id: late, open: 200, ranked: 10.50 } }
