name: The Opening Cross stays near the quote
description: Its price can be no more than $0.50, or 10% of the midpoint if that is greater, outside this exchange's quote.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 3.00 }
steps:
  - { at: "09:00:00", order: { id: bid, side: buy, qty: 100, price: 2.90 } }
  - order: { id: offer, side: sell, qty: 100, price: 3.00 }
  - order: { id: moo, side: buy, qty: 1000, type: on-open }
  - order: { id: inside, side: sell, qty: 400, price: 3.50, type: on-open }
  # 3.51 would pair all 1,000 shares, but it is past the offer plus $0.50.
  - order: { id: outside, side: sell, qty: 500, price: 3.51, type: on-open }
  - { at: "09:30:00", expect: { events: [{ type: cross, price: 3.50, qty: 500 }, { type: cancelled, id: moo, qty: 500 }] } }
