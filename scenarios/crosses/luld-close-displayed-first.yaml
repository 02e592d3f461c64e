# Rule 4754(b)(6)(G), SR-NASDAQ-2024-065, operative 2025-07-14: price, then display, then time.
name: Displayed orders go first at a price in the LULD Closing Cross
description: From 2025-07-14 a displayed bid fills ahead of an older hidden one.
date: 2025-07-14
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "15:52:00", bands: { lower: 19.00, upper: 21.00 } }
  - pause: down
  - order: { id: hidden, side: buy, qty: 100, price: 19.00, type: non-displayed }
  - order: { id: shown, side: buy, qty: 100, price: 19.00 }
  - order: { id: s1, side: sell, qty: 100, price: 19.00 }
  - { at: "16:00:00", expect: { events: [{ type: trade, cross: luld-close, buy: shown, qty: 100 }] } }
