name: The Closing Cross's last tie-break
description: Among prices that are otherwise equal, the cross takes the one nearest the midpoint of this exchange's quote.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "15:00:00", order: { id: bid, side: buy, qty: 100, price: 10.00 } }
  - order: { id: offer, side: sell, qty: 100, price: 10.10 }
  - order: { id: b1, side: buy, qty: 500, price: 10.09, type: on-close }
  - order: { id: s1, side: sell, qty: 500, price: 10.03, type: on-close }
  - { at: "16:00:00", expect: { events: [{ type: cross, kind: close, price: 10.05, qty: 500 }] } }
