# Amendment 10 to the LULD Plan, at second hand.
name: The first Reference Price with no opening trade
description: It was the midpoint of the exchange's quote, and from 2016-07-18 is the previous close.
date: 2016-07-15
symbols:
  ZVZZT: { previousClose: 10.00, tier: 1 }
steps:
  - { at: "09:00:00", order: { id: bid1, side: buy, qty: 100, price: 10.40 } }
  - order: { id: offer1, side: sell, qty: 100, price: 10.60 }
  - { at: "09:31:00", cancel: { id: offer1 } }
  - order: { id: b1, side: buy, qty: 100, price: 11.20, type: non-displayed }
  # The bands are 10% wide at this hour.
  - expect:
      events: [{ type: bands, reference: 10.50, lower: 9.45, upper: 11.55, reason: opened-at-midpoint }]
      order: { id: b1, ranked: 11.20 }
  - nextDay: {}
  - { at: "09:00:00", order: { id: bid2, side: buy, qty: 100, price: 10.40 } }
  - order: { id: offer2, side: sell, qty: 100, price: 10.60 }
  - { at: "09:31:00", cancel: { id: offer2 } }
  - order: { id: b2, side: buy, qty: 100, price: 11.20, type: non-displayed }
  - expect:
      events: [{ type: bands, reference: 10.00, lower: 9.00, upper: 11.00, reason: opened-on-quotes }]
      order: { id: b2, ranked: 11.00 }
