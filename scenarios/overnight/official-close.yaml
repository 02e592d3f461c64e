name: The official close is the next day's previous close
description: With no closing cross it is the last sale of Market Hours, and it sets the next morning's bands and price class.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 3.10 }
steps:
  - { at: "15:00:00", order: { id: b1, side: buy, qty: 200, price: 2.90 } }
  - order: { id: s1, side: sell, qty: 100, price: 2.90 }
  # A trade after the close does not count.
  - { at: "17:00:00", order: { id: b2, side: buy, qty: 100, price: 3.20 } }
  - order: { id: s2, side: sell, qty: 100, price: 3.20 }
  - nextDay: { date: 2017-11-21 }
  # The stock is now under $3, so its bands are 20%.
  - at: "10:00:00"
    expect: { events: [{ type: officialClose, price: 2.90 }, { type: bands, reference: 2.90, lower: 2.32, upper: 3.48 }] }
