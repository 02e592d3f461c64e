name: Prices go in pennies
description: At $1 and above a price must be a whole number of cents, and it is taken exactly as written.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 17.00 }
steps:
  # 16.90 has no exact binary form. It is still 16.90 here.
  - order: { id: b1, side: buy, qty: 100, price: 16.90 }
  - expect: { order: { id: b1, ranked: 16.90, displayed: 16.90 } }
  - order: { id: b2, side: buy, qty: 100, price: 16.905 }
  - expect: { events: [{ type: rejected, id: b2, reason: off-increment }], order: { id: b2, status: rejected } }
