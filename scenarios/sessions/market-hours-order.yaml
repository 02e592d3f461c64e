name: A market-hours order
description: It waits off the book until 09:30 and is cancelled at 16:00.
date: 2017-11-20
symbols:
  ZVZZT: { previousClose: 10.00 }
steps:
  - { at: "08:00:00", order: { id: b1, side: buy, qty: 100, price: 10.00, tif: market-hours } }
  - order: { id: s1, side: sell, qty: 100, price: 10.00, tif: ioc }
  - expect: { events: [{ type: held, id: b1 }], none: [{ type: trade }] }
  - { at: "09:30:00", expect: { order: { id: b1, displayed: 10.00 } } }
  - { at: "16:00:00", expect: { events: [{ type: cancelled, id: b1, reason: expired }] } }

  # One that comes after the close is accepted, and cancelled at once.
  - order: { id: b2, side: buy, qty: 100, price: 10.00, tif: market-hours }
  - expect: { events: [{ type: cancelled, id: b2, reason: expired }], none: [{ type: posted }] }
