# Amendment 18 to the LULD Plan, at second hand.
name: Bands are no longer doubled after the open
description: At 09:35 a Tier 1 stock's bands were 10% wide. From 2020-02-24 they are 5%, and hold this order back.
date: 2020-02-21
symbols:
  ZVZZT: { previousClose: 20.00, tier: 1 }
steps:
  - { at: "09:35:00", order: { id: b1, side: buy, qty: 100, price: 21.50, type: non-displayed } }
  - expect: { events: [{ type: bands, lower: 18.00, upper: 22.00 }], order: { id: b1, ranked: 21.50 } }
  - nextDay: {}
  - { at: "09:35:00", order: { id: b2, side: buy, qty: 100, price: 21.50, type: non-displayed } }
  - expect: { events: [{ type: bands, lower: 19.00, upper: 21.00 }], order: { id: b2, ranked: 21.00 } }
