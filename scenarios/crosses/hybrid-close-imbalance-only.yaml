# Rule 4754(b)(7)(F)(iii).
name: An imbalance-only order in the Hybrid Closing Cross
description: The buy counts as one tick under the Auction Reference Price, and its unfilled shares set the price.
date: 2026-09-15
symbols:
  ZVZZT: { previousClose: 20.00 }
steps:
  - { at: "15:00:00", order: { id: io, side: buy, qty: 300, price: 21.00, type: imbalance-only-close } }
  - order: { id: moc, side: sell, qty: 100, type: on-close }
  - { at: "15:10:00", halt: { reason: T1 } }
  - { at: "15:58:00", resume: {} }
  - at: "16:00:00"
    expect: { events: [{ type: cross, kind: hybrid-close, price: 19.99, qty: 100, reason: hybrid-closing-cross }] }
