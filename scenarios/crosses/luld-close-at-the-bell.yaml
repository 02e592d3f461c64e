# Rule 4754(b)(6)(B)(i), SR-NASDAQ-2021-009, operative 2022-04-25.
name: From 2022-04-25 the LULD Closing Cross runs at the bell
description: Unfilled market orders no longer put it off, and what is left of them is cancelled.
date: 2022-04-25
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:40:00", order: { id: moc, side: sell, qty: 500, type: on-close } }
  - { at: "15:55:00", pause: down }
  - order: { id: b1, side: buy, qty: 300, price: 17.50 }
  - at: "16:00:00"
    expect:
      events: [{ type: cross, kind: luld-close, qty: 300 }, { type: cancelled, id: moc, qty: 200 }]
      none: [{ reason: closing-cross-delayed }]
