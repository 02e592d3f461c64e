# Rule 11890 as SR-NASDAQ-2022-052 left it, at second hand.
name: Trades inside the bands are no longer reviewed
description: A trade 5% from the last sale was broken, being past the 3% guideline. From 2022-10-01 it stands, as Price Bands were in force.
date: 2022-09-30
symbols:
  ZVZZT: { previousClose: 60.00 }
steps:
  - { at: "11:00:00", print: { price: 60.00 } }
  - order: { id: b1, side: buy, qty: 100, price: 63.00 }
  - order: { id: s1, side: sell, qty: 100, price: 63.00 }
  - { at: "11:05:00", review: { match: 1 } }
  - expect: { events: [{ type: review, outcome: broken }] }
  - nextDay: {}
  - { at: "11:00:00", print: { price: 60.00 } }
  - order: { id: b2, side: buy, qty: 100, price: 63.00 }
  - order: { id: s2, side: sell, qty: 100, price: 63.00 }
  - { at: "11:05:00", review: { match: 2 } }
  - expect: { events: [{ type: review, outcome: not-reviewable, reason: bands-applied }] }
